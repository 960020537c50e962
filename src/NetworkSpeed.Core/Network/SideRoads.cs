using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Network;

/// <summary>
/// Adds the junctions that lines from another source make. They share no vertex with the chains and lie some metres
/// off, so a junction is where a line comes near a chain across it. A line that runs along a chain is that road,
/// repeated.
/// </summary>
internal sealed class SideRoads(IReadOnlyList<Chain> chains, NetworkSettings settings)
{
    private const double StepM = 4;

    /// <summary>A side road closes in on the chain by this much at least.</summary>
    private const double LeastApproachM = 8;

    /// <summary>The sine of the least angle between a side road and the chain, 20°.</summary>
    private const double LeastSine = 0.34;

    /// <summary>The search goes ahead in steps of this length while no chain is near.</summary>
    private const double StrideM = 200;

    private readonly LineIndex index = Chain.IndexOf(chains);
    private readonly List<LineHit> hits = [];
    private readonly List<(int Chain, double StationM, bool IsThrough)> met = [];
    private readonly List<(int Chain, Stretch Stretch)> offGrade = [];

    private double CorridorM => 2 * settings.SideRoadWithinM;

    public static List<Chain> AddJunctions(
        IReadOnlyList<Chain> chains,
        IEnumerable<RoadLine> lines,
        NetworkSettings settings
    )
    {
        var roads = new SideRoads(chains, settings);

        // From place to place, so that each chain is read about once.
        foreach (var line in lines.Where(IsPublic).OrderBy(line => ZOrder.Of(line.Points[0])))
            roads.Follow(line);
        return roads.WithJunctions();
    }

    private static bool IsPublic(RoadLine line) =>
        line.Tags is { IsUnbuilt: false, IsPrivate: false, Highway: not "motorway" } tags
        && !Highways.IsUnbuilt(tags.Highway)
        && !Highways.IsNotPublic(tags.Highway);

    private void Follow(RoadLine side)
    {
        var line = new Centreline(side.Points);
        List<Sample> visit = [];
        for (var atM = 0.0; atM < line.LengthM + StepM && line.LengthM > 0; )
        {
            var stationM = Math.Min(atM, line.LengthM);
            index.Near(line.PointAt(stationM), visit.Count > 0 ? CorridorM : StrideM + CorridorM, hits);
            var distanceM =
                hits.Count > 0 ? hits[0].DistanceM
                : visit.Count > 0 ? CorridorM + StepM
                : StrideM + CorridorM;
            if (distanceM <= CorridorM)
                visit.Add(new(stationM, hits[0]));
            else
                Judge(side.Tags, visit);
            atM += Math.Max(StepM, distanceM - CorridorM);
        }
        Judge(side.Tags, visit);
    }

    /// <summary>Decides what one unbroken stay near the chains was, and forgets it.</summary>
    private void Judge(RoadTags tags, List<Sample> visit)
    {
        if (visit.Count == 0)
            return;
        var nearest = visit.MinBy(sample => sample.Hit.DistanceM);
        var chain = chains[nearest.Hit.Line];
        var (comesIn, goesOut) = (Approaches(visit[0], nearest), Approaches(visit[^1], nearest));
        var isOffGrade = tags.IsBridge || tags.IsTunnel;
        var runsAlong = visit[^1].StationM - visit[0].StationM > 2 * CorridorM / LeastSine;
        var isBeyondEnd = nearest.Hit.StationM < 1 || nearest.Hit.StationM > chain.Spans[^1].ToM - 1;
        var isSameRoad = RoadRef.AllIn(tags.Ref).Any(road => road.IsSameAs(RoadRef.Parse(chain.RoadRef)));
        if (runsAlong || !(comesIn || goesOut))
        {
            var stationsM = visit
                .Where(sample => sample.Hit.Line == nearest.Hit.Line)
                .Select(sample => sample.Hit.StationM)
                .ToList();
            if (isOffGrade)
                offGrade.Add((nearest.Hit.Line, new(stationsM.Min(), stationsM.Max())));
        }
        else if (nearest.Hit.DistanceM <= settings.SideRoadWithinM && !isOffGrade && !isBeyondEnd && !isSameRoad)
        {
            met.Add((nearest.Hit.Line, nearest.Hit.StationM, comesIn && goesOut));
        }
        visit.Clear();
    }

    private static bool Approaches(Sample outer, Sample nearest)
    {
        var approachM = outer.Hit.DistanceM - nearest.Hit.DistanceM;
        return approachM >= LeastApproachM && approachM >= LeastSine * Math.Abs(outer.StationM - nearest.StationM);
    }

    private List<Chain> WithJunctions()
    {
        // A line that passes where the repeated road is a bridge or a tunnel passes under or over it.
        var structures = offGrade.ToLookup(structure => structure.Chain, structure => structure.Stretch);
        var found = met.Where(at =>
                !at.IsThrough
                || !structures[at.Chain].Any(stretch => stretch.OverlapM(at.StationM - StepM, at.StationM + StepM) > 0)
            )
            .ToLookup(at => at.Chain, at => Math.Round(at.StationM, 1));
        return
        [
            .. chains.Select(
                (chain, i) =>
                    found.Contains(i)
                        ? chain with
                        {
                            JunctionsM = Junctions.Merged([.. chain.JunctionsM, .. found[i]], settings),
                        }
                        : chain
            ),
        ];
    }

    private readonly record struct Sample(double StationM, LineHit Hit);
}
