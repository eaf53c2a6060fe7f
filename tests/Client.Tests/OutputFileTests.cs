using Ulam.Client.Delivery;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string data;

    public OutputFileTests()
    {
        Directory.CreateDirectory(folder["d"]);
        data = folder.Write("d/in.csv", "x\n1\n");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_that_is_read_is_known_through_a_linked_folder()
    {
        Directory.CreateSymbolicLink(folder["link"], "d");
        File.CreateSymbolicLink(folder["d/again.csv"], "../link/in.csv");

        Assert.All(["link/in.csv", "link/again.csv"], AssertRefused);
        Assert.True(FileIdentity.AreSame(folder["link/new.csv"], folder["d/new.csv"]));
    }

    /// <summary>As another letter case is, a hard link is a name that no path leads from.</summary>
    [Fact]
    public async Task It_is_known_by_another_name_but_a_copy_is_another_file()
    {
        using var link = new ChildProcess("ln", [data, folder["hard.csv"]], folder.Root, []);
        Assert.Equal(0, await link.Exit());
        File.Copy(data, folder["copy.csv"]);
        File.SetLastWriteTimeUtc(data, DateTime.UnixEpoch);
        File.SetLastWriteTimeUtc(folder["copy.csv"], DateTime.UnixEpoch);

        AssertRefused("hard.csv");
        Assert.False(FileIdentity.AreSame(folder["copy.csv"], data));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        Assert.Throws<IOException>(() => OutputFile.Replace(data, file =>
        {
            file.Write("half of it"u8);
            throw new IOException("No space left on device");
        }));

        Assert.Equal("x\n1\n", File.ReadAllText(data));
        Assert.Equal([data], Directory.GetFiles(folder["d"]));
    }

    [Fact]
    public void A_write_keeps_a_link_and_the_permissions()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.CreateSymbolicLink(folder["out.csv"], data);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(data, Private);
        }

        OutputFile.Write("--csv", folder["out.csv"], "new");

        Assert.Equal(("new", data), (File.ReadAllText(data), new FileInfo(folder["out.csv"]).LinkTarget));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(data) == Private);
    }

    private void AssertRefused(string name) => Assert.Contains(
        "would overwrite it", Assert.Throws<CommandException>(() => OutputFile.Check("--csv", folder[name], [data])).Message);
}
