namespace NetworkSpeed.Core.Geometry;

/// <summary>Morton's order of places, in which most neighbours stay near each other.</summary>
internal static class ZOrder
{
    private const double UnitsPerDeg = 1e7;

    public static ulong Of(GeoPoint point) => Of((int)(point.LonDeg * UnitsPerDeg), (int)(point.LatDeg * UnitsPerDeg));

    public static ulong Of(int x, int y) => Spread(x) | (Spread(y) << 1);

    /// <summary>The numbers from 0 up, in the order of their keys.</summary>
    public static int[] Indices(int count, Func<int, ulong> keyOf)
    {
        int[] indices = [.. Enumerable.Range(0, count)];
        var keys = new ulong[count];
        for (var i = 0; i < count; i++)
            keys[i] = keyOf(i);
        Array.Sort(keys, indices);
        return indices;
    }

    private static ulong Spread(int coordinate)
    {
        ulong bits = (uint)coordinate ^ 0x8000_0000;
        bits = (bits | (bits << 16)) & 0x0000_FFFF_0000_FFFF;
        bits = (bits | (bits << 8)) & 0x00FF_00FF_00FF_00FF;
        bits = (bits | (bits << 4)) & 0x0F0F_0F0F_0F0F_0F0F;
        bits = (bits | (bits << 2)) & 0x3333_3333_3333_3333;
        return (bits | (bits << 1)) & 0x5555_5555_5555_5555;
    }
}
