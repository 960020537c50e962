using NetworkSpeed.Core;
using NetworkSpeed.Core.Network;

namespace NetworkSpeed.Formats.Networks;

/// <summary>Puts a layer's lines on WGS 84.</summary>
internal static class Georeferencing
{
    /// <returns>The name of the system that the lines were in.</returns>
    public static string ToWgs84(Layer layer, List<RoadLine> lines, string? givenCrs) =>
        givenCrs is null && lines.All(line => line.Points.All(point => Math.Abs(point.LonDeg) <= 180 && Math.Abs(point.LatDeg) <= 90))
            ? "EPSG:4326"
            : throw BadInputException.In(layer.Path, "the coordinates are not longitude and latitude", "Save the file in EPSG:4326.");
}
