using Microsoft.Win32.SafeHandles;

namespace Ulam.Client.Terminal;

/// <summary>Standard output that tells when its reader has gone. The console's own stream hides that, and would be fed for ever.</summary>
internal sealed class ClosableOutput : IDisposable
{
    private const int BrokenPipe = 32;

    private readonly Stream stream = Open();

    /// <summary>False once the pipe is closed.</summary>
    public bool TryWrite(ReadOnlySpan<byte> bytes)
    {
        try
        {
            stream.Write(bytes);
            return true;
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            return false;
        }
    }

    public void Dispose() => stream.Dispose();

    private static Stream Open()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            // On a file, this stream would write at offsets of its own, and the next command's output would overwrite ours.
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }

            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
