using System.Runtime.InteropServices;
using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Network.Parts;

/// <summary>Which lines cross each cell of about a kilometre: enough to find a part's surroundings on disk.</summary>
internal sealed class LineGrid
{
    private const double CellDeg = 0.01;
    private const int CellsPerRow = 1 << 16;

    /// <summary>Each a cell in the upper half and a line in the lower, ascending.</summary>
    private readonly List<long> entries = [];

    private readonly HashSet<int> crossed = [];
    private bool isSorted;

    public void Add(int line, ReadOnlySpan<GeoPoint> points)
    {
        crossed.Clear();
        AddCells(points, crossed);
        foreach (var cell in crossed)
            entries.Add(((long)cell << 32) + line);
        isSorted = false;
    }

    /// <summary>Every line within reach of these, and some a little further; ascending.</summary>
    public int[] Near(IEnumerable<GeoPoint[]> lines, double reachM)
    {
        if (!isSorted)
            entries.Sort();
        isSorted = true;

        HashSet<int> cells = [];
        foreach (var points in lines)
            AddCells(points, cells);
        HashSet<int> found = [];
        foreach (var cell in cells)
            AddLinesAround(cell, reachM, found);
        return [.. found.Order()];
    }

    private static int Row(double latDeg) => (int)((latDeg + 90) / CellDeg);

    private static int Column(double lonDeg) => (int)((lonDeg + 180) / CellDeg);

    // A long segment is taken in steps, so that it fills the cells along it and not its whole box.
    private static void AddCells(ReadOnlySpan<GeoPoint> points, HashSet<int> cells)
    {
        var last = -1;
        for (var i = 0; i < points.Length; i++)
        {
            var (from, to) = (points[Math.Max(0, i - 1)], points[i]);
            var spanDeg = Math.Max(
                Math.Abs(double.Ieee754Remainder(to.LonDeg - from.LonDeg, 360)),
                Math.Abs(to.LatDeg - from.LatDeg)
            );
            var steps = 1 + (int)(10 * spanDeg / CellDeg);
            for (var step = 1; step <= steps; step++)
            {
                var point = step == steps ? to : Ellipsoid.Between(from, to, (double)step / steps);
                var cell = (Row(point.LatDeg) * CellsPerRow) + Column(point.LonDeg);
                if (cell != last)
                    cells.Add(last = cell);
            }
        }
    }

    private void AddLinesAround(int cell, double reachM, HashSet<int> found)
    {
        // Between two steps a line may clip a cell unseen, by a tenth of its side at most.
        const double ClippedCells = 0.15;
        var (row, column) = Math.DivRem(cell, CellsPerRow);
        var scale = Ellipsoid.MetresPerDegree(Math.Clamp((row * CellDeg) - 90, -85, 85));
        var rows = (int)Math.Ceiling((reachM / scale.YM / CellDeg) + ClippedCells);
        var columns = (int)Math.Ceiling((reachM / scale.XM / CellDeg) + ClippedCells);
        var sorted = CollectionsMarshal.AsSpan(entries);
        for (long near = row - rows; near <= row + rows; near++)
        {
            var first = sorted.BinarySearch(((near * CellsPerRow) + column - columns) << 32);
            var end = ((near * CellsPerRow) + column + columns + 1) << 32;
            for (var i = first < 0 ? ~first : first; i < sorted.Length && sorted[i] < end; i++)
                found.Add((int)sorted[i]);
        }
    }
}
