namespace NetworkSpeed.Core.Network.Terrain;

/// <summary>How terrain becomes a road's profile.</summary>
internal sealed record TerrainSettings
{
    /// <summary>The standard deviation of the smoothing along the road, in cells of the terrain model.</summary>
    public double SmoothingCells { get; init; } = 3;

    /// <summary>The same, at the least, for fine models.</summary>
    public double MinSmoothingM { get; init; } = 40;

    /// <summary>The longest void that is interpolated. Bridges and tunnels have no limit.</summary>
    public double MaxVoidM { get; init; } = 1000;

    public void Validate()
    {
        SettingRange.Require("terrain.smoothing_cells", SmoothingCells, 0, 20);
        SettingRange.Require("terrain.min_smoothing_m", MinSmoothingM, 10, 2000);
        SettingRange.Require("terrain.max_void_m", MaxVoidM, 0, 100_000);
    }
}
