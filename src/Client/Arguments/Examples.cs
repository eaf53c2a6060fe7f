using Ulam.Language.Text;

namespace Ulam.Client.Arguments;

/// <summary>The models of the folder examples/, which are built in. Each starts with a line "# Field: title".</summary>
internal static class Examples
{
    public static EmbeddedTexts All { get; } = new(typeof(Examples).Assembly);
}
