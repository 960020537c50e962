using System.Buffers.Binary;
using System.Runtime.InteropServices;
using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Storage;

/// <summary>
/// The one geometry that the stores hold, a little-endian 2D line, as well-known binary. Its body is the points' own
/// memory, so a row costs one copy where a geometry library would build an object per vertex.
/// </summary>
internal static class Wkb
{
    public const int Srid = 4326;

    private const int LineString = 2;
    private const int HasSridFlag = 0x20000000;
    private const int HeaderBytes = 9;
    private const int PointBytes = 16;

    public static int SizeOf(GeoPoint[] line) => HeaderBytes + (PointBytes * line.Length);

    public static void Write(GeoPoint[] line, Span<byte> target)
    {
        target[0] = 1;
        BinaryPrimitives.WriteInt32LittleEndian(target[1..], LineString);
        BinaryPrimitives.WriteInt32LittleEndian(target[5..], line.Length);
        MemoryMarshal.AsBytes(line.AsSpan()).CopyTo(target[HeaderBytes..]);
    }

    /// <summary>PostGIS's extension, with the SRID after the type.</summary>
    public static byte[] WithSrid(GeoPoint[] line)
    {
        var bytes = new byte[SizeOf(line) + 4];
        Write(line, bytes.AsSpan(4));
        bytes[0] = 1;
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(1), LineString | HasSridFlag);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(5), Srid);
        return bytes;
    }

    public static ReadOnlySpan<GeoPoint> Read(ReadOnlySpan<byte> wkb) =>
        wkb is [1, LineString, 0, 0, 0, ..]
            ? MemoryMarshal.Cast<byte, GeoPoint>(wkb[HeaderBytes..])
            : throw new InvalidDataException("The store holds a geometry that is not a 2D line.");
}
