using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Alignment;

/// <summary>Recovers tangents and curves by grouping neighbouring vertices that turn the same way.</summary>
internal static class AlignmentFitter
{
    /// <summary>Elements that tile the line, each of positive length, with no two tangents adjacent.</summary>
    public static AlignmentElement[] Fit(Centreline line, ReadOnlySpan<Stretch> islands = default)
    {
        List<PlanePoint> points = [line.Plane[0]];
        List<double> stationsM = [0];
        for (var i = 1; i < line.Plane.Length; i++)
        {
            var onIsland = false;
            foreach (var island in islands)
                onIsland |= line.StationsM[i] > island.FromM && line.StationsM[i] < island.ToM;
            if (onIsland || line.StationsM[i] - stationsM[^1] < 0.5)
                continue;
            points.Add(line.Plane[i]);
            stationsM.Add(line.StationsM[i]);
        }

        double TurnRad(int i) => Math.IEEERemainder((points[i + 1] - points[i]).HeadingRad - (points[i] - points[i - 1]).HeadingRad, Math.Tau);
        List<AlignmentElement> elements = [];
        var doneM = 0.0;
        for (int first = 1, last; first < points.Count - 1; first = last + 1)
        {
            var turnRad = TurnRad(last = first);
            while (Math.Abs(TurnRad(last)) > 0.005 && last < points.Count - 2 && TurnRad(last + 1) * Math.Sign(turnRad) > 0.005 && stationsM[last + 1] - stationsM[last] < 60)
                turnRad += TurnRad(++last);
            if (Math.Abs(turnRad) < 0.08)
                continue;
            var reachM = last > first ? (stationsM[last] - stationsM[first]) / (last - first) / 2 : 30;
            var fromM = Math.Max(stationsM[first] - reachM, (stationsM[first - 1] + stationsM[first]) / 2);
            var toM = Math.Min(stationsM[last] + reachM, (stationsM[last] + stationsM[last + 1]) / 2);
            var radiusM = (toM - fromM) / Math.Abs(turnRad);
            var centre = points[first] + new PlanePoint(0, Math.CopySign(radiusM, turnRad)).Rotated((points[first] - points[first - 1]).HeadingRad);
            if (fromM > doneM)
                elements.Add(new(doneM, fromM, null));
            elements.Add(new(fromM, doneM = toM, new(radiusM, radiusM / 5, turnRad, centre)));
        }

        if (line.LengthM > doneM)
            elements.Add(new(doneM, line.LengthM, null));
        return [.. elements];
    }
}
