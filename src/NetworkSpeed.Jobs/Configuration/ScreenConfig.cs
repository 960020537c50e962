using System.Text.Json;
using System.Text.Json.Serialization;
using NetworkSpeed.Core;
using NetworkSpeed.Core.Crashes;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Network.Terrain;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Screening;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Formats.Crashes;
using NetworkSpeed.Formats.Tables;

namespace NetworkSpeed.Jobs.Configuration;

/// <summary>The settings file, which a command's options override. Each property is a key in snake case.</summary>
internal sealed record ScreenConfig
{
    public IReadOnlyList<string> Inputs { get; init; } = [];

    public string? Db { get; init; }

    public string? Crs { get; init; }

    public string? Layer { get; init; }

    /// <summary>The column that serves each role.</summary>
    public IReadOnlyDictionary<string, string> Field { get; init; } = new Dictionary<string, string>();

    public string? DefaultClass { get; init; }

    /// <summary>Each is <c>[TABLE.]COLUMN=A,B</c> or <c>…!=A,B</c>.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    public UnitSystem Units { get; init; }

    /// <summary>Null infers it from the place.</summary>
    public DrivingSide? DrivingSide { get; init; }

    public bool AllowPartial { get; init; }

    public bool Rebuild { get; init; }

    public IReadOnlyList<string> SideRoads { get; init; } = [];

    public IReadOnlyList<string> Posts { get; init; } = [];

    /// <summary>Older runs recorded a single path.</summary>
    [JsonConverter(typeof(OneOrManyConverter))]
    public IReadOnlyList<string> Attributes { get; init; } = [];

    public IReadOnlyList<string> Crashes { get; init; } = [];

    public string? CrashCrs { get; init; }

    public string? CrashYears { get; init; }

    /// <summary>Each is <c>SEVERITY=A,B</c>.</summary>
    public IReadOnlyList<string> CrashSeverity { get; init; } = [];

    public string? CrashWeights { get; init; }

    public double? CrashWithinM { get; init; }

    public IReadOnlyList<string> Dem { get; init; } = [];

    /// <summary>For all roads, in place of each class's own.</summary>
    public string? Model { get; init; }

    public int? Threads { get; init; }

    /// <summary>A larger input is kept in a temporary file, and chained a part at a time.</summary>
    public long MemoryVertices { get; init; } = Spool.UsualRoomVertices;

    /// <summary>Null leaves the choice of roads and classes to the input and its place.</summary>
    public IReadOnlyList<RoadClass>? Classes { get; init; }

    public NetworkSettings Network { get; init; } = new();

    public TerrainSettings Terrain { get; init; } = new();

    public RatingSettings Rating { get; init; } = new();

    /// <summary>Null keeps as many as the store remembers.</summary>
    public int? KeepRuns { get; init; }

    /// <summary>A background run that would lose more than this share of the screened length is held back.</summary>
    public double MaxLossShare { get; init; } = 0.5;

    /// <summary>A background run that finishes no step for this long is stalled.</summary>
    public double StallMinutes { get; init; } = 30;

    public string Schedule { get; init; } = "0 2 * * *";

    /// <summary>An IANA name; null is the machine's own.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Screens as soon as the server starts, when the store has no result yet.</summary>
    public bool RunAtFirstStart { get; init; }

    /// <summary>False leaves all batches to the workers.</summary>
    public bool ServerScreens { get; init; } = true;

    public string? Urls { get; init; }

    public string? Token { get; init; }

    /// <summary>Hears each night's outcome. Such a URL is itself a secret.</summary>
    public string? Webhook { get; init; }

    /// <summary>Where others reach the map, for the webhook's links.</summary>
    public string? PublicUrl { get; init; }

    public string? BaseMap { get; init; }

    public string? BaseMapCredit { get; init; }

    /// <summary>The settings that a run was screened with.</summary>
    public static ScreenConfig Of(Run run) => JsonSerializer.Deserialize<ScreenConfig>(run.Settings, Json.Options)!;

    public IReadOnlyList<RoadClass> AllClasses() => RoadClass.WithAuto(Classes);

    public int ThreadCount() => Threads ?? Environment.ProcessorCount;

    /// <summary>Safe to record in <c>runs</c>; a base map's URL often holds a key.</summary>
    public ScreenConfig WithoutSecrets() =>
        this with
        {
            Db = null,
            Token = null,
            Webhook = null,
            Inputs = [.. Inputs.Select(Secrets.Hidden)],
            SideRoads = [.. SideRoads.Select(Secrets.Hidden)],
            BaseMap = null,
        };

    /// <summary>Makes each path absolute, taking relative ones from a folder.</summary>
    public ScreenConfig RootedAt(string folder)
    {
        return this with
        {
            Inputs = [.. Inputs.Select(Rooted)],
            Db = Db is null ? null : Rooted(Db),
            SideRoads = [.. SideRoads.Select(Rooted)],
            Posts = [.. Posts.Select(Rooted)],
            Attributes = [.. Attributes.Select(Rooted)],
            Crashes = [.. Crashes.Select(Rooted)],
            Dem = [.. Dem.Select(Rooted)],
            Model = Model is null ? null : RootedModel(Model),
            Classes = Classes is null
                ? null
                : [.. Classes.Select(roadClass => roadClass with { Model = RootedModel(roadClass.Model) })],
        };

        string Rooted(string path) =>
            path.Contains("://", StringComparison.Ordinal) ? path : Path.GetFullPath(path, folder);

        string RootedModel(string idOrPath) => Path.HasExtension(idOrPath) ? Rooted(idOrPath) : idOrPath;
    }

    public void Validate()
    {
        Require(Threads is null or (>= 1 and <= 1024), "threads must be from 1 to 1024");
        Require(MemoryVertices >= 1000, "memory_vertices must be 1,000 or more");
        Require(KeepRuns is null or >= 1, "keep_runs must be 1 or more");
        Require(MaxLossShare is >= 0 and <= 1, "max_loss_share must be from 0 to 1");
        var classes = AllClasses();
        Require(Classes is not [], "classes must list at least one class");
        Require(
            classes.DistinctBy(roadClass => roadClass.Name.ToUpperInvariant()).Count() == classes.Count,
            "classes must have distinct names"
        );
        foreach (var roadClass in classes)
        {
            Require(
                roadClass is { PavedWidthM: > 0, ClearanceM: >= 0, MinDesignSpeedKmh: > 0, DesignSpeedKmh: null or > 0 }
                    && roadClass.MinDesignSpeedKmh <= roadClass.MaxDesignSpeedKmh,
                $"the class {roadClass.Name} needs a positive width and design speeds, the least no higher than the greatest"
            );
        }

        Require(StallMinutes is > 0 and <= 10_000, "stall_minutes must be above 0 and at most 10,000");
        Require(CrashWithinM is null or (>= 1 and <= 1000), "crash_within_m must be from 1 to 1000");
        Require(
            new[] { Webhook, PublicUrl }.All(url =>
                url is null || (Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https")
            ),
            "webhook, like public_url, must be an http or https URL"
        );
        RequireTheirTables();
        _ = (
            CrashYears is null ? null : YearRange.Parse(CrashYears),
            CrashWeights is null ? null : SeverityWeights.Parse(CrashWeights)
        );
        Network.Validate();
        Terrain.Validate();
        Rating.Validate("rating");
    }

    // An option for a table that is not given would silently do nothing.
    private void RequireTheirTables()
    {
        foreach (var (table, files) in new[] { ("attributes", Attributes), ("posts", Posts), ("crashes", Crashes) })
        {
            var isNamed =
                WhereClause.For(table, Where).Count + WhereClause.FieldsFor(table, Field).Count > 0
                || (
                    table == "crashes"
                    && (CrashSeverity.Count > 0 || (CrashCrs ?? CrashYears ?? CrashWeights) is not null)
                );
            if (isNamed && files.Count == 0)
                throw new BadInputException(
                    $"An option is given for the table of {table}, but there is none. Add --{table} FILE."
                );
        }
    }

    private static void Require(bool holds, string rule)
    {
        if (!holds)
            throw new BadInputException($"The setting {rule}.");
    }
}
