using Microsoft.Data.Sqlite;

namespace Ulam.Silo.Embedded;

/// <summary>One connection to the embedded store, which other processes may have open too.</summary>
internal sealed class SqliteDatabase : IDisposable
{
    private const long SchemaVersion = 1;

    // The write-ahead log lets one process read while another writes; a full sync makes "stored" hold through a power cut.
    private const string Settings = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 16777216;";

    private const string Schema = """
        BEGIN IMMEDIATE;
        CREATE TABLE IF NOT EXISTS state (key TEXT PRIMARY KEY, etag TEXT NOT NULL, value BLOB NOT NULL);
        PRAGMA user_version = 1;
        COMMIT;
        """;

    private readonly SqliteConnection connection;
    private readonly Lock gate = new();

    private SqliteDatabase(string path) =>
        connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());

    public static SqliteDatabase Open(UlamHome home)
    {
        var database = new SqliteDatabase(home.Database);
        try
        {
            database.connection.Open();
            var version = database.Execute("PRAGMA user_version", [], command => (long)command.ExecuteScalar()!);
            if (version > SchemaVersion)
            {
                throw home.Unusable("a newer version of Ulam has written to it");
            }

            database.Execute(version == 0 ? Settings + Schema : Settings, [], command => command.ExecuteNonQuery());
            return database;
        }
        catch (Exception error)
        {
            database.Dispose();
            if (error is SqliteException)
            {
                throw home.Unusable($"{Path.GetFileName(home.Database)}: {error.Message}");
            }

            throw;
        }
    }

    /// <summary>Runs off the caller's thread, since SQLite blocks. The values stand for $1, $2 and so on.</summary>
    public Task<T> Run<T>(string sql, object[] values, Func<SqliteCommand, T> execute) => Task.Run(() => Execute(sql, values, execute));

    public void Dispose()
    {
        lock (gate)
        {
            connection.Dispose();
        }
    }

    private T Execute<T>(string sql, object[] values, Func<SqliteCommand, T> execute)
    {
        lock (gate)
        {
            using var command = new SqliteCommand(sql, connection);
            for (var i = 0; i < values.Length; i++)
            {
                command.Parameters.AddWithValue($"${i + 1}", values[i]);
            }

            return execute(command);
        }
    }
}
