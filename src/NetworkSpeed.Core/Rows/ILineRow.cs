using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Rows;

/// <summary>A row of a map layer.</summary>
internal interface ILineRow
{
    /// <summary>Empty when the row has no geometry.</summary>
    GeoPoint[] Line { get; set; }
}
