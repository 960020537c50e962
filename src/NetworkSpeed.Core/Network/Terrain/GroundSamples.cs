using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Network.Terrain;

/// <summary>The ground's height at even steps along a chain, NaN until a terrain model gives it.</summary>
internal sealed class GroundSamples
{
    private const double MaxStepM = 20;

    public GroundSamples(Chain chain)
    {
        Chain = chain;
        Box = GeoBox.Around(chain.Points);
        HeightsM = new double[(int)Math.Ceiling(chain.Spans[^1].ToM / MaxStepM) + 1];
        Array.Fill(HeightsM, double.NaN);
    }

    public Chain Chain { get; }

    public GeoBox Box { get; }

    public double[] HeightsM { get; }

    public double StepM => Chain.Spans[^1].ToM / (HeightsM.Length - 1);

    /// <summary>The cell size of the coarsest model that gave a height.</summary>
    public double CellM { get; set; }

    public IEnumerable<GeoPoint> Places()
    {
        var line = new Centreline(Chain.Points);
        return Enumerable.Range(0, HeightsM.Length).Select(i => line.PointAt(i * StepM));
    }
}
