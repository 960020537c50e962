namespace NetworkSpeed.Samples;

internal static class Program
{
    private static void Main(string[] arguments) =>
        File.WriteAllText(arguments.FirstOrDefault() ?? "sample-networks/district.geojson", District.ToGeoJson());
}
