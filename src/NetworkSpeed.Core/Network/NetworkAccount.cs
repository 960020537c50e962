using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network.Graph;
using NetworkSpeed.Core.Network.Mending;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network;

/// <summary>Gathers what became of each line, and lists it in an order that does not depend on that of entry.</summary>
internal sealed class NetworkAccount(Spool spool)
{
    private const double LeastReportedCopyM = 5;

    private readonly List<PlacedChain> chains = [];
    private readonly List<SkippedPiece> skipped = [];
    private readonly List<LineIssue> issues = [];
    private readonly Dictionary<string, Remnants> unclassed = [];

    public void Add(Chain chain) => chains.Add(new(chain.In(spool), chain.Points[0], chain.Points[1]));

    public void Add(LineIssue issue) => issues.Add(issue);

    public void Add(SkippedPiece piece)
    {
        if (piece is { Reason: SkipReason.Duplicate, LengthM: >= LeastReportedCopyM })
            Add(LineIssues.Duplicate(piece));
        skipped.Add(piece.In(spool));
    }

    /// <summary>Lines of no class are many, so they are only summed, by ref.</summary>
    public void AddUnclassed(RoadLine line, double lengthM)
    {
        var key = line.Tags.Ref ?? "";
        if (!unclassed.TryGetValue(key, out var remnants))
            unclassed[key] = remnants = new(line.Tags.Ref);
        remnants.Add(line.SourceId, lengthM);
    }

    public RoadNetwork Close()
    {
        chains.Sort(Compare);
        skipped.AddRange(unclassed.Values.Select(remnants => remnants.Sum()));
        skipped.Sort(Compare);
        issues.Sort(Compare);
        return new(chains.ConvertAll(placed => placed.Chain), skipped) { Issues = issues, Spool = spool };
    }

    private static int Compare(PlacedChain a, PlacedChain b) =>
        FirstDifference(
            string.CompareOrdinal(a.Chain.RoadRef, b.Chain.RoadRef),
            Strand.Compare(a.Start, b.Start),
            Strand.Compare(a.Second, b.Second),
            a.Chain.LengthM.CompareTo(b.Chain.LengthM)
        );

    private static int Compare(SkippedPiece a, SkippedPiece b) =>
        FirstDifference(
            string.CompareOrdinal(a.Reason, b.Reason),
            string.CompareOrdinal(a.RoadRef, b.RoadRef),
            string.CompareOrdinal(a.SourceIds, b.SourceIds),
            a.LengthM.CompareTo(b.LengthM)
        );

    private static int Compare(LineIssue a, LineIssue b) =>
        FirstDifference(
            a.Kind - b.Kind,
            Strand.Compare(a.Line[0], b.Line[0]),
            string.CompareOrdinal(a.SourceIds, b.SourceIds),
            string.CompareOrdinal(a.Detail, b.Detail)
        );

    private static int FirstDifference(params ReadOnlySpan<int> orders)
    {
        foreach (var order in orders)
        {
            if (order != 0)
                return order;
        }
        return 0;
    }

    /// <summary>Sorting by the chain's own points would read the spool.</summary>
    private sealed record PlacedChain(Chain Chain, GeoPoint Start, GeoPoint Second);

    private sealed class Remnants(string? roadRef)
    {
        private const int MaxListedIds = 20;

        private readonly List<string> leastIds = [];
        private int count;

        // Whole numbers, whose sum no order of the lines can change.
        private long micrometres;

        public void Add(string sourceId, double lengthM)
        {
            count++;
            micrometres += (long)Math.Round(lengthM * 1e6);
            var found = leastIds.BinarySearch(sourceId, StringComparer.Ordinal);
            leastIds.Insert(found < 0 ? ~found : found, sourceId);
            if (leastIds.Count > MaxListedIds)
                leastIds.RemoveAt(MaxListedIds);
        }

        public SkippedPiece Sum() =>
            new()
            {
                RoadRef = roadRef,
                Reason = SkipReason.NoClass,
                LengthM = micrometres / 1e6,
                Pieces = count,
                SourceIds = string.Join(',', leastIds),
                Notes = count > MaxListedIds ? $"source_ids lists {MaxListedIds} of {count}" : null,
            };
    }
}
