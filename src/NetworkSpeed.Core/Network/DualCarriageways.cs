using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network.Graph;

namespace NetworkSpeed.Core.Network;

/// <summary>
/// Finds dual carriageways, and the splitter islands of roundabouts, in data that has no tags for them. Two lines of
/// one road leave a fork or a roundabout and are followed side by side. They are carriageways only if they come
/// together again, or reach a roundabout or the edge of the data together: a branch that drifts off, however slowly, is
/// left alone.
/// </summary>
internal static class DualCarriageways
{
    private const double StepM = 5;
    private const double MaxSpreadDeg = 100;
    private const double MaxTurnDeg = 60;

    public static void Mark(List<Node> nodes, NetworkSettings settings)
    {
        foreach (var node in nodes.Where(node => node.Ways.Count > 2))
        {
            var ways = node.IsOnRoundabout ? AroundRing(node, settings) : node.Ways;
            if (ways.Count(IsTwoWay) < (node.IsOnRoundabout ? 2 : 3))
                continue;
            foreach (var a in node.Ways.Where(IsTwoWay))
            {
                foreach (
                    var b in ways.Where(b => b != a && IsTwoWay(a) && IsTwoWay(b) && a.Edge.Roads.Any(b.Edge.Carries))
                )
                {
                    if (
                        a.Tags.Highway == b.Tags.Highway
                        && Angles.BetweenDeg(a.HeadingRad, b.HeadingRad) < MaxSpreadDeg
                    )
                        Follow(new(a), new(b), settings);
                }
            }
        }
    }

    private static bool IsTwoWay(Way way) => way.Edge is { IsScreened: true, OtherArm: null };

    private static List<Way> AroundRing(Node node, NetworkSettings settings)
    {
        static bool IsRing(Way way) => way.Edge.Obstacle == SkipReason.Roundabout;
        return
        [
            .. Walks
                .From(node.Ways.First(IsRing), Math.PI * settings.MaxRoundaboutDiameterM, (_, on) => IsRing(on))
                .SelectMany(walk => walk.Last.To.Ways)
                .Distinct(),
        ];
    }

    private static void Follow(Cursor a, Cursor b, NetworkSettings settings)
    {
        // Whichever lags behind takes the next step.
        while (!(a.HasEnded && b.HasEnded) && a.Way.Edge != b.Way.Edge)
        {
            if (
                Ellipsoid.DistanceM(a.Point, b.Point)
                > (a.HasEnded || b.HasEnded ? 2 : 1) * (settings.MaxMedianM + StepM)
            )
                return;
            var aLags =
                b.HasEnded
                || (!a.HasEnded && Ellipsoid.DistanceM(a.Ahead, b.Point) <= Ellipsoid.DistanceM(a.Point, b.Ahead));
            (aLags ? a : b).Step();
        }

        var hasMerged = a.Way.Edge == b.Way.Edge;
        if (hasMerged && a.Way != b.Way)
            return;
        List<Way> first = hasMerged ? a.Ways[..^1] : a.Ways,
            second = hasMerged ? b.Ways[..^1] : b.Ways;
        if (first.Count == 0 || second.Count == 0)
            return;
        var isLong =
            Math.Min(first.Sum(way => way.Edge.LengthM), second.Sum(way => way.Edge.LengthM)) > settings.MaxIslandM;
        if (!isLong && !(first[^1].To.IsOnRoundabout && second[^1].To.IsOnRoundabout))
            return;
        foreach (var way in first.Concat(second))
        {
            way.Edge.Obstacle = isLong ? SkipReason.DualCarriageway : SkipReason.IslandArm;
            way.Edge.Strand.TieTo(first[0].Edge.Strand);
            way.Edge.Strand.IsContested = true;
        }
    }

    /// <summary>Moves along a road by the straightest way on, until a roundabout or an end.</summary>
    private sealed class Cursor(Way first)
    {
        private readonly HashSet<Edge> passed = [first.Edge];
        private double alongM;

        public List<Way> Ways { get; } = [first];

        public Way Way => Ways[^1];

        public bool HasEnded { get; private set; }

        public GeoPoint Point => Way.PointAt(alongM);

        public GeoPoint Ahead => Way.PointAt(alongM + StepM);

        public void Step()
        {
            if ((alongM = Math.Min(alongM + StepM, Way.Edge.LengthM)) < Way.Edge.LengthM)
                return;
            var back = Way.Reversed;
            var onward = back.From.Ways.FindAll(way =>
                IsTwoWay(way) && first.Edge.Roads.Any(way.Edge.Carries) && back.TurnToDeg(way) < MaxTurnDeg
            );
            HasEnded = back.From.IsOnRoundabout || onward.Count == 0 || !passed.Add(onward.MinBy(back.TurnToDeg).Edge);
            if (HasEnded)
                return;
            Ways.Add(onward.MinBy(back.TurnToDeg));
            alongM = 0;
        }
    }
}
