using NetworkSpeed.Formats.Files;

namespace NetworkSpeed.Formats.Networks;

/// <summary>Reads road networks. The result is all of every file, or an exception: never a part.</summary>
internal static class NetworkReader
{
    public static NetworkInput Read(IReadOnlyList<string> paths, ReadOptions options)
    {
        var chosen = Role.Assign(options.Fields);
        var inputs = paths.Select(path => InputFile.Guard(path, () =>
        {
            var layer = new Layer(path, chosen);
            using var stream = InputFile.Open(path);
            GeoJsonFile.Read(stream, layer);
            return layer.Finish(options.Crs is null ? null : Coordinates.Crs.Parse(options.Crs, "--crs"), paths.Count == 1 ? "" : Path.GetFileName(path) + ":");
        })).ToList();
        List<InputSummary> files = [.. inputs.SelectMany(input => input.Files)];
        List<string> warnings = [.. inputs.SelectMany(input => input.Warnings)];
        ColumnRoles.RequireChosen(chosen, files, warnings);
        return new([.. inputs.SelectMany(input => input.Lines)], [.. inputs.SelectMany(input => input.Unusable)], files, warnings);
    }
}
