using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network.Graph;
using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Core.Network;

/// <summary>Accounts for all that no chain holds.</summary>
internal static class SkippedPieces
{
    public static void Add(Strand strand, RoadClassifier classifier, NetworkAccount account)
    {
        foreach (var (reason, fromM, toM) in Stretches(strand))
        {
            foreach (var part in reason == SkipReason.NoClass ? [] : strand.PartsBetween(fromM, toM))
                account.Add(Row(part, classifier.RefOf(part.Piece.Line.Tags), reason));
        }
        if (strand.Role.Roads.Length > 0)
            return;
        var lengthM = Array.TrueForAll(strand.Edges, edge => ReasonOf(edge) == SkipReason.NoClass)
            ? Ellipsoid.LengthM(strand.Points)
            : strand.Edges.Where(edge => ReasonOf(edge) == SkipReason.NoClass).Sum(edge => edge.LengthM);
        if (lengthM > 0)
            account.AddUnclassed(strand.FirstLine, lengthM);
    }

    public static SkippedPiece Of(SetAside one, RoadClassifier classifier) =>
        new()
        {
            RoadRef = classifier.RefOf(one.Line.Tags),
            Reason = one.Reason,
            LengthM = Ellipsoid.LengthM(one.Line.Points),
            Pieces = 1,
            SourceIds = one.Line.SourceId,
            Line = one.Line.Points.Length > 1 ? one.Line.Points : [],
        };

    private static string? ReasonOf(Edge edge) =>
        edge.Roads.Length > 0 || edge.Obstacle == SkipReason.IslandArm ? edge.Obstacle : SkipReason.NoClass;

    private static IEnumerable<SkippedStretch> Stretches(Strand strand)
    {
        var edges = strand.Edges;
        for (int first = 0, last = 0; first < edges.Length; first = ++last)
        {
            while (last + 1 < edges.Length && ReasonOf(edges[last + 1]) == ReasonOf(edges[first]))
                last++;
            if (ReasonOf(edges[first]) is { } reason)
                yield return new(reason, edges[first].FromM, edges[last].ToM);
        }
    }

    private static SkippedPiece Row(LinePart part, string? roadRef, string reason)
    {
        List<SurveyedPoint> vertices = [];
        part.CopyTo(vertices);
        if (part.Piece.IsReversed)
            vertices.Reverse();
        return new()
        {
            RoadRef = roadRef,
            Reason = reason,
            LengthM = part.ToM - part.FromM,
            Pieces = 1,
            SourceIds = part.Piece.Line.SourceId,
            Notes =
                part.Strand.Role.Obstacle != reason && reason is SkipReason.Roundabout or SkipReason.DualCarriageway
                    ? "known by its shape, not by a tag"
                    : null,
            Line = [.. vertices.Select(vertex => vertex.Point)],
        };
    }

    private readonly record struct SkippedStretch(string Reason, double FromM, double ToM);
}
