using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network.Mending;
using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Core.Network.Graph;

/// <summary>A point where too many lines end, and one of their strands.</summary>
internal sealed record Crowd(LineIssue Issue, Strand Member);

/// <summary>
/// Keeps out of the graph the strands that end where very many do. Every pair of them would need a look.
/// </summary>
internal static class Crowds
{
    public const int MostEnds = 32;

    /// <summary>About a metre.</summary>
    private const double CellsPerDeg = 1e5;

    public static List<Crowd> Mark(List<Strand> strands)
    {
        var ends = strands.SelectMany(strand =>
            new[] { (Point: strand.Points[0], Strand: strand), (Point: strand.Points[^1], Strand: strand) }
        );
        var crowded = ends.CountBy(end => Cell(end.Point))
            .Where(cell => cell.Value > MostEnds)
            .Select(cell => cell.Key)
            .ToHashSet();
        List<Crowd> crowds = [];
        if (crowded.Count == 0)
            return crowds;
        foreach (var crowd in ends.Where(end => crowded.Contains(Cell(end.Point))).GroupBy(end => Cell(end.Point)))
        {
            var (point, member) = crowd.MinBy(end => (end.Point.LonDeg, end.Point.LatDeg));
            foreach (var end in crowd)
            {
                end.Strand.IsCrowded = true;
                end.Strand.TieTo(member);
            }
            var ids = crowd.Select(end => end.Strand.FirstLine.SourceId).Order(StringComparer.Ordinal).Take(MostEnds);
            crowds.Add(new(LineIssues.Crowd(point, crowd.Count(), string.Join(',', ids)), member));
        }
        return crowds;
    }

    private static long Cell(GeoPoint point) =>
        (long)
            Hashing.Mix(
                (ulong)(
                    ((long)Math.Round(point.LonDeg * CellsPerDeg) << 32) + (long)Math.Round(point.LatDeg * CellsPerDeg)
                )
            );
}
