using System.Globalization;
using NetworkSpeed.Core;
using NetworkSpeed.Core.Calibration.Traces;
using NetworkSpeed.Formats.Files;
using NetworkSpeed.Formats.Networks.Xml;
using NetworkSpeed.Formats.Tables;
using NetworkSpeed.Formats.Text;

namespace NetworkSpeed.Formats.Observations;

/// <summary>Reads GPS drives from GPX tracks, or from a table with a row per fix.</summary>
internal static class TraceReader
{
    private const int MostFixes = 20_000_000;
    private const string NeedsTimes =
        "Speeds come from the times. Export the recorded track with its times, not a planned route.";

    private static readonly string[] TraceNames =
    [
        "trace",
        "trace_id",
        "track",
        "track_id",
        "trip",
        "trip_id",
        "drive",
        "journey_id",
    ];

    /// <summary>Each drive's fixes in order of time. Its name is not kept.</summary>
    public static List<Fix[]> Read(IEnumerable<string> paths) =>
        [
            .. paths
                .DistinctBy(Path.GetFullPath)
                .SelectMany(path => InputFile.Guard(path, () => ReadFile(path)))
                .Select(drive =>
                    drive
                        .Where(fix => double.IsFinite(fix.TimeS))
                        .OrderBy(fix => fix.TimeS)
                        .DistinctBy(fix => fix.TimeS)
                        .ToArray()
                ),
        ];

    private static List<List<Fix>> ReadFile(string path)
    {
        using var archive = Archive.Open(path, name => name.EndsWith(".gpx", StringComparison.OrdinalIgnoreCase));
        var drives =
            archive.Files.Count > 0 && IsXml(archive.Files[0].Path)
                ? [.. archive.Files.SelectMany(ReadGpx)]
                : StrictTable.Read(path, UnitSystem.Metric, [.. TraceNames, "lon", "lat", "time", "time_s"], ReadTable);
        if (!drives.Exists(drive => drive.Count > 0))
            throw BadInputException.In(
                path,
                "the file holds no drive",
                "Give GPX tracks, or a table with trace, time, lon and lat."
            );
        return drives.Exists(drive =>
            drive.Where(fix => double.IsFinite(fix.TimeS)).DistinctBy(fix => fix.TimeS).Skip(1).Any()
        )
            ? drives.FindAll(drive => drive.Count > 0)
            : throw BadInputException.In(path, "its points have no times", NeedsTimes);
    }

    private static bool IsXml(string path)
    {
        using var text = TextFiles.Open(path);
        var head = new char[256];
        return Spelling.Trim(head.AsSpan(0, text.ReadBlock(head))) is ['<', ..];
    }

    private static List<List<Fix>> ReadGpx(NamedFile file)
    {
        using var stream = InputFile.Open(file.Path);
        return
        [
            .. GpxFile
                .Tracks(stream)
                .Select(track =>
                    track
                        .Segments.SelectMany(segment => segment)
                        .Select(point => new Fix(SecondsOf(point.Time), point.Place))
                        .ToList()
                ),
        ];
    }

    private static double SecondsOf(string? time) =>
        DateTimeOffset.TryParse(time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? (moment - DateTimeOffset.UnixEpoch).TotalSeconds
            : double.NaN;

    private static List<List<Fix>> ReadTable(StrictTable table)
    {
        var (lon, lat) = (table.Require("lon", "longitude", "lng", "long"), table.Require("lat", "latitude"));
        var names = table.Find(TraceNames) is { } column ? new NameColumn(table, column, "trace") : null;
        var clock = new PassingTimes(table, isNeeded: true);
        Quantity longitude = new(-180, 180),
            latitude = new(-90, 90);
        Dictionary<string, List<Fix>> drives = [];
        for (var count = 1; table.Next(); count++)
        {
            if (count > MostFixes)
                throw table.Fault($"there are over {MostFixes:N0} fixes", "Split the file.");
            var name = names?.Read() ?? "";
            if (!drives.TryGetValue(name, out var drive))
                drives[name] = drive = [];
            if (table.Number(lon, longitude) is { } lonDeg && table.Number(lat, latitude) is { } latDeg)
                drive.Add(new(clock.Read(), new(lonDeg, latDeg)));
        }
        return [.. drives.Values.Select(InSeconds)];
    }

    /// <summary>A spreadsheet saves times as days, which would put the fixes under a millisecond apart.</summary>
    private static List<Fix> InSeconds(List<Fix> drive)
    {
        const double ShortestUsualGapS = 0.001;
        var times = drive.Select(fix => fix.TimeS).Where(double.IsFinite).Distinct().Order().ToList();
        var shortGaps = times.Zip(times.Skip(1)).Count(pair => pair.Second - pair.First < ShortestUsualGapS);
        return 2 * shortGaps < times.Count
            ? drive
            : drive.ConvertAll(fix => fix with { TimeS = Math.Round(fix.TimeS * TimeSpan.SecondsPerDay, 2) });
    }
}
