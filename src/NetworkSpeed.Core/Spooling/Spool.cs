using System.Runtime.InteropServices;

namespace NetworkSpeed.Core.Spooling;

/// <summary>
/// A temporary file for the vertices of a network too large for memory. A smaller network never opens it. Safe to share
/// between threads.
/// </summary>
/// <param name="roomVertices">How much of the input is held in memory, by <see cref="SizeOf"/>.</param>
internal sealed class Spool(long roomVertices = Spool.UsualRoomVertices) : IDisposable
{
    /// <summary>Chaining this many at once takes about 350 MB.</summary>
    public const long UsualRoomVertices = 3_000_000;

    /// <summary>A shorter array is read from the file's buffer as quickly as from the cache.</summary>
    public const int LeastCachedLength = 32;

    private readonly Lock turn = new();
    private readonly BoundedCache<Array> recent = new();
    private FileStream? file;
    private long heldVertices;
    private long endBytes;

    /// <summary>Has room for any network.</summary>
    public static Spool Unlimited { get; } = new(long.MaxValue);

    public long RoomVertices => roomVertices;

    /// <summary>The input has outgrown its room, and all that follows goes to the file.</summary>
    public bool IsInUse => heldVertices > roomVertices;

    /// <summary>A line costs about as much memory in the graph as ten more vertices would.</summary>
    public static int SizeOf(int vertices) => vertices + 10;

    /// <summary>Counts a line of the input against the room.</summary>
    public void Count(int vertices) => Interlocked.Add(ref heldVertices, SizeOf(vertices));

    /// <returns>The array's address, which is never 0.</returns>
    public long Append<T>(T[] values)
        where T : unmanaged
    {
        lock (turn)
        {
            var address = endBytes + sizeof(int);
            Overwrite(address, values);
            endBytes = file!.Position;
            return address;
        }
    }

    /// <summary>Replaces an array by one of the same length.</summary>
    public void Overwrite<T>(long address, T[] values)
        where T : unmanaged
    {
        lock (turn)
        {
            recent.Remove(address);
            try
            {
                var stream = At(address);
                stream.Write(MemoryMarshal.AsBytes([values.Length]));
                stream.Write(MemoryMarshal.AsBytes(values.AsSpan()));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new SpoolException(error);
            }
        }
    }

    public T[] Read<T>(long address)
        where T : unmanaged
    {
        if (recent.Find(address) is T[] known)
            return known;
        lock (turn)
        {
            try
            {
                var stream = At(address);
                Span<int> length = [0];
                stream.ReadExactly(MemoryMarshal.AsBytes(length));
                var values = new T[length[0]];
                var bytes = MemoryMarshal.AsBytes(values.AsSpan());
                stream.ReadExactly(bytes);
                if (values.Length >= LeastCachedLength)
                    recent.Add(address, values, bytes.Length);
                return values;
            }
            catch (IOException error)
            {
                throw new SpoolException(error);
            }
        }
    }

    public void Dispose()
    {
        try
        {
            lock (turn)
                file?.Dispose();
        }
        catch (IOException)
        {
            // Bytes that a full disk refuses now were to be thrown away.
        }
    }

    private static FileStream Open()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 8192, options);

        // It lives on without a name, so even a killed run leaves nothing behind.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return stream;
    }

    private FileStream At(long address)
    {
        file ??= Open();

        // A seek would empty the buffer of writes.
        if (file.Position != address - sizeof(int))
            file.Position = address - sizeof(int);
        return file;
    }
}
