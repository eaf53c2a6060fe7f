namespace Ulam.Engine;

internal static class Dictionaries
{
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> known, TKey key, Func<TKey, TValue> create)
        where TKey : notnull
    {
        if (!known.TryGetValue(key, out var value))
        {
            value = create(key);
            known[key] = value;
        }

        return value;
    }
}
