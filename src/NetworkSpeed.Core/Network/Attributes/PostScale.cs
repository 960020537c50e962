using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network.Attributes;

/// <summary>The agency's km along a chain, linear between stations.</summary>
/// <param name="StationsM">Ascending, from the chain's start to its end. A station that stands twice is a jump.</param>
/// <param name="Km">At each station; NaN where nothing ties it.</param>
internal sealed record PostScale(double[] StationsM, double[] Km)
{
    /// <summary>
    /// A post may lie this far from the line between its neighbours and be left out as adding nothing.
    /// </summary>
    private const double StraightKm = 1e-6;

    private Spooled<double> stationsM = new(StationsM);
    private Spooled<double> km = new(Km);

    public double[] StationsM
    {
        get => stationsM.Values!;
        init => stationsM = new(value);
    }

    public double[] Km
    {
        get => km.Values!;
        init => km = new(value);
    }

    /// <summary>Null where there are no pieces.</summary>
    public static PostScale? Of(IReadOnlyList<KmPiece> pieces, double lengthM)
    {
        if (pieces.Count == 0)
            return null;
        List<(double StationM, double Km)> knots = [];
        var doneM = 0.0;
        foreach (var piece in pieces)
        {
            if (piece.FromM > doneM)
                knots.AddRange([(doneM, double.NaN), (piece.FromM, double.NaN)]);
            if (knots is [.., var last] && last == (piece.FromM, piece.FromKm))
            {
                var before = knots[^2];
                var onLineKm = double.Lerp(
                    before.Km,
                    piece.ToKm,
                    (piece.FromM - before.StationM) / (piece.ToM - before.StationM)
                );
                if (Math.Abs(onLineKm - piece.FromKm) < StraightKm)
                    knots.RemoveAt(knots.Count - 1);
            }
            else
            {
                knots.Add((piece.FromM, piece.FromKm));
            }
            knots.Add((doneM = piece.ToM, piece.ToKm));
        }
        if (doneM < lengthM - 0.01)
            knots.AddRange([(doneM, double.NaN), (lengthM, double.NaN)]);
        return new([.. knots.Select(knot => knot.StationM)], [.. knots.Select(knot => knot.Km)]);
    }

    public PostScale In(Spool spool) =>
        Km.Length < Spool.LeastCachedLength ? this : this with { stationsM = stationsM.In(spool), km = km.In(spool) };

    public IEnumerable<KmPiece> Pieces() =>
        Enumerable
            .Range(1, Km.Length - 1)
            .Select(i => new KmPiece(StationsM[i - 1], StationsM[i], Km[i - 1], Km[i]))
            .Where(piece =>
                piece.ToM > piece.FromM && double.IsFinite(piece.FromKm + piece.ToKm) && piece.FromKm != piece.ToKm
            );

    public double? KmAt(double stationM)
    {
        var found = Array.BinarySearch(StationsM, stationM);
        var next = Math.Clamp(found >= 0 ? found : ~found, 1, StationsM.Length - 1);
        var spanM = StationsM[next] - StationsM[next - 1];
        var share = spanM > 0 ? (stationM - StationsM[next - 1]) / spanM : 1;
        var postKm = double.Lerp(Km[next - 1], Km[next], share);
        return double.IsFinite(postKm) ? postKm : null;
    }

    /// <summary>
    /// The lesser and the greater post of the part between two stations; null unless both ends are tied.
    /// </summary>
    public PostRange? Range(double fromM, double toM)
    {
        // Just inside, so that an element which ends at a jump takes its own side of it.
        var insideM = Math.Min(1e-6, (toM - fromM) / 4);
        return (KmAt(fromM + insideM), KmAt(toM - insideM)) is ({ } a, { } b) && a != b
            ? new(Math.Round(Math.Min(a, b), 6), Math.Round(Math.Max(a, b), 6))
            : null;
    }

    /// <summary>The scale of the chain's part between two stations, whose own stations start at 0.</summary>
    public PostScale Between(double fromM, double toM)
    {
        int[] inside = [.. Enumerable.Range(0, Km.Length).Where(i => StationsM[i] > fromM && StationsM[i] < toM)];
        return new(
            [0, .. inside.Select(i => StationsM[i] - fromM), toM - fromM],
            [
                KmAt(Math.BitIncrement(fromM)) ?? double.NaN,
                .. inside.Select(i => Km[i]),
                KmAt(Math.BitDecrement(toM)) ?? double.NaN,
            ]
        );
    }
}

internal readonly record struct PostRange(double FromKm, double ToKm);
