namespace NetworkSpeed.Core.Geometry;

/// <summary>A place on WGS 84.</summary>
public readonly record struct GeoPoint(double LonDeg, double LatDeg);
