using NetworkSpeed.Core;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Formats.Coordinates;
using NetworkSpeed.Formats.Text;

namespace NetworkSpeed.Formats.Networks;

/// <summary>
/// What every format's reader fills: it sets a feature's values in <see cref="Table"/> and its vertices in
/// <see cref="Shape"/>, then calls <see cref="EndFeature"/>. Coordinate systems, roles and values are then dealt with
/// here, the same way for all formats.
/// </summary>
internal sealed class Layer(string path, IReadOnlyDictionary<Role, string> chosen, ReadOptions options)
{
    private const int MaxListedIds = 20;

    private readonly List<RoadLine> lines = [];
    private readonly List<int> rowOfLine = [];
    private readonly Dictionary<string, SkippedPiece> unusable = [];

    public string Path => path;

    /// <summary>What the user says of the file.</summary>
    public ReadOptions Options => options;

    public FeatureTable Table { get; } = new(path, chosen, options);

    public ShapeBuffer Shape { get; } = new(path);

    public string Format { get; set; } = "";

    /// <summary>An EPSG code or WKT; null when the file does not say.</summary>
    public string? DeclaredCrs { get; set; }

    /// <summary>What is lacking, for a format that ought to name its coordinate system.</summary>
    public string? WhyNoCrs { get; set; }

    /// <summary>Whether other inputs are read with the same options.</summary>
    public bool HasCompany { get; init; }

    public bool IsOsm { get; set; }

    public DownloadPage? Page { get; set; }

    public int FeatureCount { get; private set; }

    public List<string> Warnings { get; } = [];

    /// <param name="ownId">The id that the format itself gives the feature.</param>
    /// <param name="position">
    /// What stands for an id when there is none; by default the feature's place in the file, from 1.
    /// </param>
    public void EndFeature(string? ownId = null, long? position = null)
    {
        FeatureCount++;
        var id = Table.Ids.EndFeature(ownId, position ?? FeatureCount);
        var row = Table.EndRow();
        var before = lines.Count;
        for (var part = 0; part < Shape.PartCount; part++)
        {
            if (Shape.Line(part, id) is not { } line)
                continue;
            options.Spool.Count(line.Points.Length);
            lines.Add(line.In(options.Spool));
            rowOfLine.Add(row);
            Table.Ids.AddLine();
        }

        if (lines.Count == before)
            Skip(Shape.HasOtherGeometry || Shape.PartCount > 0 ? "not a line" : "no geometry", id);
        Shape.Keep(0);
        Shape.HasOtherGeometry = false;
    }

    public void Skip(string reason, string id, double lengthM = 0)
    {
        var sum = unusable.GetValueOrDefault(reason) ?? new() { Reason = reason };
        unusable[reason] = sum with
        {
            Pieces = sum.Pieces + 1,
            LengthM = sum.LengthM + lengthM,
            SourceIds = sum.Pieces switch
            {
                0 => id,
                < MaxListedIds => $"{sum.SourceIds},{id}",
                MaxListedIds => $"{sum.SourceIds},…",
                _ => sum.SourceIds,
            },
        };
    }

    /// <param name="givenCrs">The user's coordinate system, which overrides the file's.</param>
    /// <param name="idPrefix">What sets this file's ids apart from the other inputs'.</param>
    public NetworkInput Finish(Crs? givenCrs, string idPrefix)
    {
        if (lines.Count == 0)
        {
            var others =
                FeatureCount == 0
                    ? ""
                    : $", only {Counted.Of(FeatureCount, "feature")} with points, areas or no geometry";
            throw BadInputException.In(
                path,
                $"the file holds no road lines{others}",
                "Give a file of road centrelines."
            );
        }

        var crs = Georeferencing.ToWgs84(this, lines, givenCrs);
        var isOsm =
            IsOsm
            || Table.Columns.Any(column => column.Key is "osmid" or "othertags" or "osmwayid" || column.Name == "@id")
            || lines[0].SourceId.StartsWith("way/", StringComparison.Ordinal);
        var tagging = new LayerTagging(this, isOsm);
        var roads = tagging.Tagged(lines, rowOfLine, idPrefix);
        if (crs == Crs.Wgs84.Name && roads.Exists(Georeferencing.LooksSwapped))
            Warnings.Add(
                "Portuguese roads lie off East Africa: latitude before longitude distorts every curve. Swap X and Y."
            );
        if (Table.UsedCodePage)
            Format += $", text in {Table.CodePage.WebName}";
        var summary = tagging.Summary(crs);
        var skipped = unusable.Values.Select(sum =>
            sum with
            {
                SourceIds = idPrefix + sum.SourceIds.Replace(",", "," + idPrefix, StringComparison.Ordinal),
            }
        );
        return new(roads, [.. skipped], [summary], [.. Warnings.Select(warning => $"{path}: {warning}")]);
    }
}
