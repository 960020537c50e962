using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network.Graph;

namespace NetworkSpeed.Core.Network;

/// <summary>
/// Carries a road along one arm of each short split: two arms that leave a node and meet again, with the road going on
/// beyond. Either both are one-way, or both are drawn alike and lie close together. A lay-by or an old bend beside the
/// road is neither.
/// </summary>
internal static class TrafficIslands
{
    private const double MaxTurnDeg = 75;
    private const double MaxSpreadDeg = 100;
    private const double MaxLengthRatio = 1.2;

    public static void Carry(List<Node> nodes, NetworkSettings settings)
    {
        Queue<Node> splits = new(nodes.Where(node => node.Ways.Count > 2));
        while (splits.TryDequeue(out var node))
        {
            if (ShortestAt(node, settings) is not { } island)
                continue;
            List<Way> taken = island.Taken.Ways(),
                other = island.Other.Ways();
            other.ForEach(way => way.Edge.Obstacle = SkipReason.IslandArm);
            other.ForEach(way => way.Edge.Strand.TieTo(taken[0].Edge.Strand));
            foreach (var way in taken)
            {
                Array.ForEach(island.Roads, way.Edge.GiveTo);
                way.Edge.OtherArm = other;
            }

            // Another island may start where this one ends.
            splits.Enqueue(island.Taken.Last.To);
        }
    }

    private static Island? ShortestAt(Node node, NetworkSettings settings)
    {
        if (node.Ways.Count(way => way.Edge.LengthM <= settings.MaxIslandM && way.To.Ways.Count > 1) < 2)
            return null;
        return node
            .Ways.Where(stem => stem.Edge.IsScreened)
            .SelectMany(stem => IslandsAhead(stem, settings))
            .MinBy(island => island.Taken.LengthM + island.Other.LengthM);
    }

    private static IEnumerable<Island> IslandsAhead(Way stem, NetworkSettings settings)
    {
        var roads = stem.Edge.Roads;
        bool IsOfRoad(Way way) => roads.Any(way.Edge.Carries);
        bool MayBeArm(Way back, Way on) =>
            on.Edge
                is {
                    Obstacle: null or SkipReason.OneWay or SkipReason.DualCarriageway or SkipReason.Link,
                    OtherArm: null
                }
            && (IsOfRoad(on) || on.Edge.Strand.Role.MayLackItsRef)
            && back.TurnToDeg(on) < MaxTurnDeg;
        bool GoesOn(Way a, Way b, Way on) =>
            IsOfRoad(on)
            && on.Edge.Obstacle is null or SkipReason.OneWay
            && Math.Max(a.TurnToDeg(on), b.TurnToDeg(on)) < MaxTurnDeg;

        var firsts = stem.From.Ways.FindAll(way => way != stem && MayBeArm(stem, way));
        if (firsts.Count < 2)
            return [];
        var roadGoesOn = stem.From.Ways.Exists(way => way != stem && way.Edge.IsScreened && IsOfRoad(way));
        var arms = firsts.ConvertAll(first =>
            Walks
                .From(first, settings.MaxIslandM, (back, on) => MayBeArm(back, on) && IsTwoWay(on) == IsTwoWay(first))
                .DistinctBy(walk => walk.Last.To)
                .ToDictionary(walk => walk.Last.To)
        );
        return from i in Enumerable.Range(0, firsts.Count)
            from j in Enumerable.Range(0, i)
            where
                AreAlike(firsts[i], firsts[j])
                && (!roadGoesOn || (firsts[i].Edge.IsScreened && firsts[j].Edge.IsScreened))
            from a in arms[i].Values
            let b = arms[j].GetValueOrDefault(a.Last.To)
            where b is not null && ShareNoEdge(a, b) && (!IsTwoWay(firsts[i]) || LieTogether(a, b, settings))
            where a.Last.To.Ways.Exists(way => GoesOn(a.Last.Reversed, b.Last.Reversed, way))
            select IsTakenBefore(a, b) ? new Island(roads, a, b) : new Island(roads, b, a);
    }

    private static bool ShareNoEdge(Walk a, Walk b) =>
        !a.Ways().IntersectBy(b.Ways().Select(way => way.Edge), way => way.Edge).Any();

    private static bool IsTwoWay(Way way) => way.Edge.Obstacle is null;

    private static bool AreAlike(Way a, Way b) =>
        IsTwoWay(a) == IsTwoWay(b)
        && (!IsTwoWay(a) || a.Tags.Highway == b.Tags.Highway)
        && Angles.BetweenDeg(a.HeadingRad, b.HeadingRad) < MaxSpreadDeg;

    private static bool LieTogether(Walk a, Walk b, NetworkSettings settings) =>
        Math.Max(a.LengthM, b.LengthM) <= MaxLengthRatio * Math.Min(a.LengthM, b.LengthM)
        && a.Sample(8).Zip(b.Sample(8), Ellipsoid.DistanceM).Max() <= settings.MaxMedianM;

    // The shorter arm swerves less. Between equal arms their place decides, which the direction of digitising does not
    // change.
    private static bool IsTakenBefore(Walk a, Walk b)
    {
        var apart = Ellipsoid.Offset(a.Sample(2)[1], b.Sample(2)[1]);
        return Math.Abs(a.LengthM - b.LengthM) > 0.1 ? a.LengthM < b.LengthM : apart.XM + (Math.E * apart.YM) > 0;
    }

    private sealed record Island(Road[] Roads, Walk Taken, Walk Other);
}
