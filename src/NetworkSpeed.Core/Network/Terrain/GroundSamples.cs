using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Network.Terrain;

/// <summary>The ground's height at even steps along a chain, NaN until a terrain model gives it.</summary>
internal sealed class GroundSamples
{
    private const double MaxStepM = 20;

    private readonly Spooled<double> heightsM;

    public GroundSamples(Chain chain, Spool? spool = null)
    {
        Chain = chain;
        Box = GeoBox.Around(chain.Points);
        Count = (int)Math.Ceiling(chain.LengthM / MaxStepM) + 1;
        heightsM = new Spooled<double>([.. Enumerable.Repeat(double.NaN, Count)]).In(spool ?? Spool.Unlimited);
    }

    public Chain Chain { get; }

    public GeoBox Box { get; }

    public int Count { get; }

    /// <summary>Changes last only once they are given to <see cref="Save"/>.</summary>
    public double[] HeightsM => heightsM.Values!;

    public double StepM => Chain.LengthM / (Count - 1);

    /// <summary>The cell size of the coarsest model that gave a height.</summary>
    public double CellM { get; set; }

    public void Save(double[] changedM) => heightsM.Save(changedM);

    public IEnumerable<GeoPoint> Places()
    {
        var line = new Centreline(Chain.Points);
        return Enumerable.Range(0, Count).Select(i => line.PointAt(i * StepM));
    }
}
