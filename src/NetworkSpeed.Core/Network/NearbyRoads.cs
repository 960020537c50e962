using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Core.Network;

/// <summary>Picks the unscreened roads that a map needs beside the screened ones, to show what meets them.</summary>
internal static class NearbyRoads
{
    private const double WithinM = 150;

    public static List<NearbyRoad> Of(IReadOnlyList<Chain> chains, IEnumerable<RoadLine> unscreened)
    {
        List<RoadLine> roads =
        [
            .. unscreened.Where(line => !line.Tags.IsUnbuilt && !Highways.IsPath(line.Tags.Highway)),
        ];
        if (roads.Count == 0)
            return [];
        var index = Chain.IndexOf(chains);

        // From place to place, so that each chain is read about once.
        var order = ZOrder.Indices(roads.Count, i => ZOrder.Of(roads[i].Points[0]));
        var isNear = InParallel.Map(order, () => new List<LineHit>(), (i, hits) => IsNear(roads[i].Points, hits));
        return [.. order.Where((_, i) => isNear[i]).Select(i => roads[i].AsNearby())];

        bool IsNear(GeoPoint[] points, List<LineHit> hits) =>
            points.Length > 1
            && (
                index.IsNear(points[0], WithinM, hits)
                || index.IsNear(points[^1], WithinM, hits)
                || index.IsNear(points[points.Length / 2], WithinM, hits)
            );
    }
}
