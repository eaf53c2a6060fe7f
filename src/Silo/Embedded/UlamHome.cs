using Ulam.Silo.Terminal;

namespace Ulam.Silo.Embedded;

/// <summary>The folder that holds embedded jobs.</summary>
internal sealed class UlamHome
{
    public const string Variable = "ULAM_HOME";

    private UlamHome(string folder) => Folder = folder;

    public string Folder { get; }

    public string Database => Path.Combine(Folder, "jobs.db");

    public string Claims => Path.Combine(Folder, "running");

    public static UlamHome FromEnvironment()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } folder)
        {
            return Create(folder);
        }

        var data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return data.Length > 0
            ? Create(Path.Combine(data, "ulam"))
            : throw new CommandException($"this user has no data folder to store jobs in; set {Variable}");
    }

    public static UlamHome Create(string folder)
    {
        var home = new UlamHome(Path.GetFullPath(folder));
        try
        {
            // Jobs hold their users' models and data.
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(home.Folder)
                : Directory.CreateDirectory(home.Folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            Directory.CreateDirectory(home.Claims);
            File.Create(Path.Combine(home.Claims, Path.GetRandomFileName()), 0, FileOptions.DeleteOnClose).Dispose();
            return home;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw home.Unusable(File.Exists(home.Folder) ? "it is a file" : error.Message);
        }
    }

    public CommandException Unusable(string cause) =>
        new($"cannot store jobs in {Folder}: {cause.TrimEnd('.')}. Set {Variable} to another folder, one that you can write to.");
}
