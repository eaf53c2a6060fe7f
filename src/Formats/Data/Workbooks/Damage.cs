using Ulam.Formats.Files;

namespace Ulam.Formats.Data.Workbooks;

/// <summary>A damaged workbook makes the readers of archives, XML and records throw exceptions of every kind.</summary>
internal static class Damage
{
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not FileException)
        {
            throw new FileException($"{path} is damaged, and cannot be read as a workbook: {error.Message}");
        }
    }

    public static IEnumerable<T> GuardEach<T>(string path, IEnumerable<T> items)
    {
        using var item = items.GetEnumerator();
        Func<bool> advance = item.MoveNext;
        while (Guard(path, advance))
        {
            yield return item.Current;
        }
    }
}
