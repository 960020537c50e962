using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network.Graph;
using NetworkSpeed.Core.Network.Mending;

namespace NetworkSpeed.Core.Network;

/// <summary>Lines in memory, mended and joined into a graph, with each road traced through it.</summary>
internal sealed class TracedLines
{
    private readonly RoadClassifier classifier;
    private readonly NetworkSettings settings;
    private readonly LineMender mender;
    private readonly List<SetAside> setAside = [];
    private readonly List<Strand> strands;
    private readonly List<Crowd> crowds;
    private readonly List<Node> nodes;
    private readonly List<Route> routes;

    public TracedLines(IReadOnlyList<RoadLine> lines, RoadClassifier classifier, NetworkSettings settings)
    {
        (this.classifier, this.settings) = (classifier, settings);
        mender = new(classifier, settings);
        var mended = mender.Mend(lines.Select(WithoutRepeats));
        strands = Sewing.Sew(mended, classifier, setAside);
        crowds = Crowds.Mark(strands);
        nodes = RoadGraph.Connect(strands, settings);

        Roundabouts.Mark(nodes, settings);
        TrafficIslands.Carry(nodes, settings);
        DualCarriageways.Mark(nodes, settings);
        RefGaps.Close(nodes, settings);
        routes = Routes.Trace(nodes, settings);
    }

    /// <summary>Sets of <see cref="RoadLine.Number"/>, each of lines whose fates depend on one another.</summary>
    public DisjointSets Groups(int lineCount)
    {
        RefGaps.TieUndecided(nodes, settings);
        var groups = new DisjointSets(lineCount);
        foreach (var strand in strands)
        {
            foreach (var piece in strand.Pieces)
                groups.Join(piece.Line.Number, strand.FirstLine.Number);
            foreach (var other in strand.Tied)
                groups.Join(other.FirstLine.Number, strand.FirstLine.Number);
        }
        return groups;
    }

    /// <summary>Enters what became of some of the lines: their chains, and all that those leave out.</summary>
    public void AddTo(NetworkAccount account, Func<RoadLine, bool> isWanted)
    {
        var chains = InParallel.Map(
            routes.FindAll(route => route.Ways.Exists(way => isWanted(way.Edge.Strand.FirstLine))),
            () => new ChainAssembly(settings),
            (route, assembly) => assembly.Assemble(route, classifier.SpellingOf(route.Road))
        );
        mender.Finish(chains, isWanted, account);
        foreach (var strand in strands.Where(strand => isWanted(strand.FirstLine)))
            SkippedPieces.Add(strand, classifier, account);
        foreach (var one in setAside.Where(one => isWanted(one.Line)))
            account.Add(SkippedPieces.Of(one, classifier));
        foreach (var crowd in crowds.Where(crowd => isWanted(crowd.Member.FirstLine)))
            account.Add(crowd.Issue);
    }

    private static RoadLine WithoutRepeats(RoadLine line)
    {
        var points = line.Points;
        var i = 1;
        while (i < points.Length && !AreOne(points[i - 1], points[i]))
            i++;
        if (i >= points.Length)
            return line;

        return line.Only([
            .. Enumerable.Range(0, points.Length).Where(k => k == 0 || !AreOne(points[k - 1], points[k])),
        ]);
    }

    // About a micrometre.
    private static bool AreOne(GeoPoint a, GeoPoint b) =>
        Math.Abs(a.LonDeg - b.LonDeg) + Math.Abs(a.LatDeg - b.LatDeg) < 1e-11;
}
