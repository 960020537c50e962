using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Geometry.Countries;

namespace NetworkSpeed.Core.Network;

/// <summary>What follows from where a network lies: whose ref rules hold, and which side traffic keeps to.</summary>
internal static class Jurisdiction
{
    /// <summary>A network with this share in one place is all there, and the rest is the outline's error.</summary>
    private const double PlainShare = 0.95;

    private const int MostSamples = 2000;

    /// <summary>Mainland Portugal and the Spanish roads that reach it.</summary>
    private static readonly GeoBox NearPortugal = new(-10, 36.5, -5.5, 42.6);

    /// <summary>
    /// Marks the lines outside Portugal. Near it, a ref goes with most of its lines, so no road changes class at a
    /// rough border.
    /// </summary>
    public static IReadOnlyList<RoadLine> MarkAbroad(IReadOnlyList<RoadLine> lines)
    {
        GeoPoint[] middles = [.. lines.Select(line => Middle(line.Points))];
        if (ShareIn(Region.Portugal, middles) >= PlainShare)
            return lines;

        var isInside = Array.ConvertAll(middles, Region.Portugal.Contains);
        var votes = Enumerable
            .Range(0, lines.Count)
            .Where(Votes)
            .AggregateBy(i => lines[i].Tags.Ref!, 0, (sum, i) => sum + (isInside[i] ? 1 : -1))
            .ToDictionary();
        Dictionary<RoadTags, RoadTags> abroad = new(ReferenceEqualityComparer.Instance);
        return
        [
            .. lines.Select(
                (line, i) =>
                    (Votes(i) ? votes[line.Tags.Ref!] > 0 : isInside[i]) ? line : line with { Tags = Abroad(line.Tags) }
            ),
        ];

        RoadTags Abroad(RoadTags tags) =>
            abroad.GetValueOrDefault(tags) ?? (abroad[tags] = tags with { IsAbroad = true });
        bool Votes(int i) =>
            lines[i].Tags.Ref is not null && NearPortugal.Union(GeoBox.Around([middles[i]])) == NearPortugal;
    }

    /// <summary>Null where the roads lie in countries of both kinds.</summary>
    public static DrivingSide? SideOf(IReadOnlyList<Chain> chains) =>
        ShareIn(Region.LeftHandTraffic, [.. chains.Select(chain => Middle(chain.Points))]) switch
        {
            >= PlainShare => DrivingSide.Left,
            <= 1 - PlainShare => DrivingSide.Right,
            _ => null,
        };

    private static GeoPoint Middle(GeoPoint[] points) => points[points.Length / 2];

    // Sampled by place, so that the order of the lines changes nothing.
    private static double ShareIn(Region region, GeoPoint[] points)
    {
        var every = (ulong)(1 + (points.Length / MostSamples));
        var sample = Array.FindAll(points, point =>
            Hashing.Mix(BitConverter.DoubleToUInt64Bits(point.LonDeg + point.LatDeg)) % every == 0
        );
        sample = sample.Length > 0 ? sample : points;
        return sample.Length == 0 ? 0 : sample.Average(point => region.Contains(point) ? 1.0 : 0);
    }
}
