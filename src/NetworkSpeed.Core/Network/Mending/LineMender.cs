using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Core.Network.Mending;

/// <summary>
/// Rids a network of what only looks like a curve, and keeps the account: each place as a <see cref="LineIssue"/>,
/// and each metre taken out as a <see cref="SkippedPiece"/>. Lines are mended before they are joined, where a cloud
/// would cost too much; chains are mended again, since a fault may lie across two lines.
/// </summary>
internal sealed class LineMender(RoadClassifier classifier, NetworkSettings settings)
{
    /// <summary>A line that turns this much at a vertex may be retracing itself.</summary>
    private static readonly double RetraceCosine = Math.Cos(double.DegreesToRadians(170));

    private readonly HashSet<GeoPoint> besideMends = [];
    private readonly HashSet<string> mendedIds = [];
    private readonly List<MendedLine> mendedLines = [];

    /// <summary>
    /// The lines without their faulty vertices, cut where they fold back so that a retraced part shows as a copy.
    /// </summary>
    public List<RoadLine> Mend(IEnumerable<RoadLine> lines)
    {
        var all = lines.ToList();
        var screened = all.FindAll(IsScreened);
        var outcomes = InParallel.Map(screened, MendAlone);
        var next = 0;
        List<RoadLine> mended = new(all.Count);
        foreach (var line in all)
        {
            if (!IsScreened(line))
            {
                mended.Add(line);
                continue;
            }
            var (parts, mends) = outcomes[next++];
            mended.AddRange(parts);
            foreach (var mend in mends)
            {
                mendedIds.Add(line.SourceId);
                besideMends.Add(mend.Beside);
                mendedLines.Add(new(line, mend));
            }
        }
        return mended;

        bool IsScreened(RoadLine line) => classifier.RoleOf(line.Tags).Roads.Length > 0;
    }

    /// <summary>Enters the chains, mended and ended at their corners, and the faults of the wanted lines.</summary>
    public void Finish(IReadOnlyList<Chain> chains, Func<RoadLine, bool> isWanted, NetworkAccount account)
    {
        var ofLines = new Inspection([], [], []);
        foreach (var (line, mend) in mendedLines.Where(mended => isWanted(mended.Line)))
            Record(mend, classifier.RefOf(line.Tags), line.SourceId, ofLines);
        foreach (var outcome in InParallel.Map(chains, Inspect).Append(ofLines))
        {
            outcome.Chains.ForEach(account.Add);
            outcome.Issues.ForEach(account.Add);
            outcome.Skipped.ForEach(account.Add);
        }
    }

    private static (RoadLine[] Parts, List<Mend> Mends) MendAlone(RoadLine line)
    {
        List<Mend> mends = [];
        var kept = VertexMending.Keep(line.Points, mends);
        return ([.. CutAtFolds(kept is null ? line : line.Only(kept))], mends);
    }

    private static IEnumerable<RoadLine> CutAtFolds(RoadLine line)
    {
        var plane = Ellipsoid.Flatten(line.Points);
        var first = 0;
        for (var i = 2; i < plane.Length - 2; i++)
        {
            var (before, after) = (plane[i] - plane[i - 1], plane[i + 1] - plane[i]);
            if (before.Dot(after) > 0 || before.Unit.Dot(after.Unit) > RetraceCosine || i - first < 2)
                continue;
            if (
                (plane[i] - plane[i - 2]).Unit.Dot((plane[i + 2] - plane[i]).Unit) > RetraceCosine
                || (plane[i] - plane[i - 2]).LengthM < 10
            )
                continue;
            yield return line.Only([.. Enumerable.Range(first, i - first + 1)]);
            first = i;
        }
        yield return first == 0 ? line : line.Only([.. Enumerable.Range(first, plane.Length - first)]);
    }

    private static void Record(Mend mend, string? roadRef, string sourceIds, Inspection outcome)
    {
        outcome.Issues.Add(LineIssues.Of(mend) with { RoadRef = roadRef, SourceIds = sourceIds });

        // A line to a stray vertex would stretch the layer's extent across the globe.
        var line = mend.Kind == LineIssueKind.Stray ? [] : mend.Fault;
        outcome.Skipped.Add(
            new()
            {
                RoadRef = roadRef,
                Reason = SkipReason.Fault,
                LengthM = mend.LengthM,
                Pieces = 1,
                SourceIds = sourceIds,
                Line = line,
            }
        );
    }

    private Inspection Inspect(Chain chain)
    {
        var outcome = new Inspection([], [], []);
        chain = Mended(chain, outcome);
        if (chain.Points.Length < 2)
            return outcome;

        var outline = new Outline(Ellipsoid.Flatten(chain.Points));
        var measured = new Lazy<Centreline>(() => new(chain.Points));
        List<Stretch> steps = [];
        for (var i = 1; i < outline.Count - 2; i++)
        {
            if (SidewaysSteps.WidthM(outline, i) is not { } widthM || IsAtIsland(StretchOf(i, i + 1)))
                continue;
            steps.Add(StretchOf(i, i + 1));
            Report(LineIssues.Step(widthM), steps[^1]);
            outline.TurnsDeg[i] = outline.TurnsDeg[i + 1] = 0;
        }
        chain = chain with { Steps = [.. steps] };

        var fromM = 0.0;
        var startsAtTip = false;
        foreach (var corner in Corners.In(outline, settings.CornerDeg))
        {
            var turn = StretchOf(corner.First, corner.Last);
            if (IsAtIsland(turn))
                continue;
            Report(LineIssues.Corner(Math.Abs(corner.TurnDeg)), turn);
            var isTip = Corners.IsTipOfSlipRoads(outline, corner);
            Keep(fromM, turn.FromM, startsAtTip || isTip);
            Skip(SkipReason.Corner, turn.FromM, turn.ToM);
            (fromM, startsAtTip) = (turn.ToM, isTip);
        }
        if (fromM == 0)
            outcome.Chains.Add(chain);
        else
            Keep(fromM, measured.Value.LengthM, startsAtTip);
        return outcome;

        Stretch StretchOf(int first, int last) =>
            new(measured.Value.StationsM[outline.Vertices[first]], measured.Value.StationsM[outline.Vertices[last]]);

        bool IsAtIsland(Stretch stretch) =>
            chain.Islands.Any(island => island.OverlapM(stretch.FromM - 1, stretch.ToM + 1) > 0);

        void Report(LineIssue issue, Stretch stretch) =>
            outcome.Issues.Add(
                issue with
                {
                    RoadRef = chain.RoadRef,
                    SourceIds = ChainSpans.SourceIds(chain.Spans, stretch.FromM - 1, stretch.ToM + 1),
                    Line = [measured.Value.PointAt((stretch.FromM + stretch.ToM) / 2)],
                }
            );

        void Keep(double startM, double endM, bool touchesTip)
        {
            if (touchesTip && endM - startM <= settings.MaxSpurM)
                Skip(SkipReason.Link, startM, endM);
            else if (endM - startM >= settings.MinChainM)
                outcome.Chains.Add(chain.Between(measured.Value, startM, endM));
            else
                Skip(SkipReason.TooShort, startM, endM);
        }

        void Skip(string reason, double startM, double endM)
        {
            if (endM > startM)
                outcome.Skipped.Add(chain.Skipped(measured.Value, startM, endM, reason));
        }
    }

    /// <summary>Without the faults that lie across its lines, and with a mark at those and at the lines' own.</summary>
    private Chain Mended(Chain chain, Inspection outcome)
    {
        List<Mend> mends = [];
        if (chain.Spans.Count > 1 && VertexMending.Keep(chain.Points, mends) is { } kept)
        {
            var line = new Centreline(chain.Points);
            foreach (var mend in mends)
            {
                var fromM = line.StationsM[Array.IndexOf(chain.Points, mend.Fault[0])];
                var sourceIds = ChainSpans.SourceIds(chain.Spans, fromM, fromM + Ellipsoid.LengthM(mend.Fault));
                Record(mend, chain.RoadRef, sourceIds, outcome);
            }
            if (kept.Length < 2)
                return chain with { Points = [] };
            chain = chain.Only(kept);
        }
        else if (!chain.Spans.Any(span => mendedIds.Contains(span.SourceId)))
        {
            return chain;
        }

        var beside = mends.Select(mend => mend.Beside).ToHashSet();
        var marks = chain
            .Points.Zip(Stations.Of(chain.Points))
            .Where(at => beside.Contains(at.First) || besideMends.Contains(at.First));
        return chain with { MendsM = [.. marks.Select(at => at.Second)] };
    }

    private sealed record MendedLine(RoadLine Line, Mend Mend);

    private sealed record Inspection(List<Chain> Chains, List<LineIssue> Issues, List<SkippedPiece> Skipped);
}
