using NetworkSpeed.Core.Network.Graph;

namespace NetworkSpeed.Core.Network;

/// <summary>
/// Gives a road the lines with no ref that lead from one of its loose ends to another without turning a corner. An end
/// at the road's own roundabout or dual carriageway is not loose, or the chain would find a way round it through the
/// streets.
/// </summary>
internal static class RefGaps
{
    public static void Close(List<Node> nodes, NetworkSettings settings)
    {
        bool MayFollow(Way back, Way on) =>
            on.Edge is { Obstacle: null, Strand.Role.MayLackItsRef: true } && !back.IsCornerTo(on, settings);

        foreach (var node in nodes.Where(MayStartGap))
        {
            foreach (var end in node.Ways.Where(way => way.Edge.IsScreened))
            {
                foreach (var road in end.Edge.Roads.Where(road => road.Key != "" && LooseEnd(node, road) == end))
                {
                    var gap = node
                        .Ways.Where(way => way != end && MayFollow(end, way))
                        .Select(first =>
                            Walks
                                .From(first, settings.MaxRefGapM, (back, on) =>
                                    MayFollow(back, on) && !back.From.Ways.Exists(way => way.IsOn(road))
                                )
                                .FirstOrDefault(walk =>
                                    walk.Last.To != node
                                    && LooseEnd(walk.Last.To, road) is { } on
                                    && !walk.Last.Reversed.IsCornerTo(on, settings)
                                )
                        )
                        .OfType<Walk>()
                        .MinBy(walk => walk.LengthM);
                    gap?.Ways().ForEach(way => way.Edge.GiveTo(road));
                }
            }
        }
    }

    /// <summary>
    /// Ties to a contested strand the lines that would close a gap at its end, had the contest gone the other way.
    /// </summary>
    public static void TieUndecided(List<Node> nodes, NetworkSettings settings)
    {
        static bool IsContestedEnd(Way way) => way.Edge.Strand.IsContested && IsStrandEnd(way);
        static bool MayFill(Way way) => way.Edge.Strand.Role.MayLackItsRef;

        foreach (var end in nodes.SelectMany(node => node.Ways).Where(IsContestedEnd))
        {
            var roads = Array.FindAll(end.Edge.Roads, road => road.Key != "");
            bool RejoinsRoad(Walk walk) => walk.Last.To.Ways.Exists(way => roads.Any(way.Edge.Carries));
            foreach (var first in end.From.Ways.Where(MayFill))
            {
                var gaps = Walks.From(first, settings.MaxRefGapM, (_, on) => MayFill(on)).Where(RejoinsRoad);
                foreach (var way in gaps.SelectMany(gap => gap.Ways()))
                    way.Edge.Strand.TieTo(end.Edge.Strand);
            }
        }
    }

    private static bool IsStrandEnd(Way way) => way.StartM == 0 || way.StartM == way.Edge.Strand.LengthM;

    // A quick test that passes over the many plain side roads: some road has a strand that ends here.
    private static bool MayStartGap(Node node) =>
        node.Ways.Exists(way => way.Edge.IsScreened && IsStrandEnd(way))
        && node.Ways.Exists(way => way.Edge.Strand.Role.MayLackItsRef);

    private static Way? LooseEnd(Node node, Road road) =>
        node.Ways.FindAll(way => way.Edge.Carries(road) && way.Edge.IsPublic && way.Edge.Obstacle != SkipReason.Link)
            is [{ Edge.Obstacle: null } only]
            ? only
            : null;
}
