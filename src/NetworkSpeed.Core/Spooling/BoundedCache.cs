using System.Collections.Concurrent;

namespace NetworkSpeed.Core.Spooling;

/// <summary>
/// Remembers values until they fill its room, then starts afresh. That suits work that moves through a network from
/// place to place. Safe to share between threads.
/// </summary>
internal sealed class BoundedCache<T>
    where T : class
{
    private const long RoomBytes = 32 << 20;

    private ConcurrentDictionary<long, T>? values;
    private long heldBytes;

    public T? Find(long key) => values is { } held && held.TryGetValue(key, out var value) ? value : null;

    public T Add(long key, T value, long sizeBytes)
    {
        if (Interlocked.Add(ref heldBytes, sizeBytes) > RoomBytes || values is null)
            (values, heldBytes) = (new(), sizeBytes);
        return values[key] = value;
    }

    public void Remove(long key) => values?.TryRemove(key, out _);
}
