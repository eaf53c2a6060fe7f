using Microsoft.Data.Sqlite;
using Orleans.Storage;

namespace Ulam.Silo.Embedded;

/// <summary>Grain storage in one table. Orleans' own ADO.NET provider ships no SQL scripts.</summary>
internal sealed class SqliteGrainStorage(SqliteDatabase database, IGrainStorageSerializer serializer) : IGrainStorage
{
    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var (etag, value) = await database.Run("SELECT etag, value FROM state WHERE key = $1", [Key(stateName, grainId)], ReadRow);
        grainState.ETag = etag;
        grainState.RecordExists = value is not null;
        grainState.State = value is null ? default : serializer.Deserialize<T>(new BinaryData(value));
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var etag = Guid.NewGuid().ToString("N");
        object[] row = [Key(stateName, grainId), etag, serializer.Serialize(grainState.State).ToArray()];
        await (grainState.ETag is null
            ? ChangeOneRow("INSERT OR IGNORE INTO state VALUES ($1, $2, $3)", row)
            : ChangeOneRow("UPDATE state SET etag = $2, value = $3 WHERE key = $1 AND etag = $4", [.. row, grainState.ETag]));
        (grainState.ETag, grainState.RecordExists) = (etag, true);
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        await ChangeOneRow("DELETE FROM state WHERE key = $1 AND etag = $2", [Key(stateName, grainId), grainState.ETag ?? ""]);
        (grainState.ETag, grainState.RecordExists) = (null, false);
    }

    private static string Key(string stateName, GrainId grainId) => $"{grainId}/{stateName}";

    private static (string? ETag, byte[]? Value) ReadRow(SqliteCommand command)
    {
        using var reader = command.ExecuteReader();
        return reader.Read() ? (reader.GetString(0), (byte[])reader.GetValue(1)) : (null, null);
    }

    private async Task ChangeOneRow(string sql, object[] values)
    {
        if (await database.Run(sql, values, command => command.ExecuteNonQuery()) != 1)
        {
            throw new InconsistentStateException($"Someone else has changed {values[0]}.");
        }
    }
}
