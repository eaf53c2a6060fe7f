using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;

namespace Ulam.Silo.Terminal;

internal static class Messages
{
    /// <summary>Writes a line or more to standard error.</summary>
    public static void Write(Phrase text) => Console.Error.WriteLine(string.Join('\n', text.ToString().Split('\n').Select(Printable.Line)));
}
