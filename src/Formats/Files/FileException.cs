using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Files;

/// <summary>A file that a user named cannot be read as what it should be. The cause names the place.</summary>
internal sealed class FileException(Phrase cause) : Exception(cause.ToString())
{
    public Phrase Cause => cause;
}
