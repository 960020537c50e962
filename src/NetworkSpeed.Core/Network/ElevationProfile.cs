using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network;

/// <summary>The road's height at ascending stations, linear between them and NaN where unknown.</summary>
internal sealed record ElevationProfile(double[] StationsM, double[] HeightsM, bool IsFromTerrain)
{
    private Spooled<double> stationsM = new(StationsM);
    private Spooled<double> heightsM = new(HeightsM);

    public double[] StationsM
    {
        get => stationsM.Values!;
        init => stationsM = new(value);
    }

    public double[] HeightsM
    {
        get => heightsM.Values!;
        init => heightsM = new(value);
    }

    public ElevationProfile In(Spool spool) =>
        StationsM.Length < Spool.LeastCachedLength
            ? this
            : this with
            {
                stationsM = stationsM.In(spool),
                heightsM = heightsM.In(spool),
            };

    public double HeightAtM(double stationM)
    {
        var found = Array.BinarySearch(StationsM, stationM);
        if (found >= 0)
            return HeightsM[found];
        var next = ~found;
        if (next == 0 || next == StationsM.Length)
            return HeightsM[Math.Max(0, next - 1)];
        return double.Lerp(
            HeightsM[next - 1],
            HeightsM[next],
            (stationM - StationsM[next - 1]) / (StationsM[next] - StationsM[next - 1])
        );
    }

    /// <summary>The part between two stations, whose own stations start at 0.</summary>
    public ElevationProfile Between(double fromM, double toM)
    {
        var first = Stations.CountUpTo(StationsM, fromM);
        var end = Math.Max(first, Stations.CountUpTo(StationsM, Math.BitDecrement(toM)));
        return new(
            [0, .. StationsM[first..end].Select(stationM => stationM - fromM), toM - fromM],
            [HeightAtM(fromM), .. HeightsM[first..end], HeightAtM(toM)],
            IsFromTerrain
        );
    }
}
