using NetworkSpeed.Core;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Formats.Tables;

namespace NetworkSpeed.Formats.Networks;

/// <summary>What the user says of the input files.</summary>
internal sealed record ReadOptions
{
    /// <summary><c>EPSG:N</c>, WKT, or the path of a <c>.prj</c> file. It overrides what the files declare.</summary>
    public string? Crs { get; init; }

    /// <summary>As <see cref="Crs"/>, but only for a file that declares none and is not in degrees.</summary>
    public string? FallbackCrs { get; init; }

    public string? Layer { get; init; }

    /// <summary>Reads a web download although it says that it was cut off.</summary>
    public bool AllowPartial { get; init; }

    /// <summary>The column for each role that is not to be found by its name.</summary>
    public IReadOnlyDictionary<string, string> Fields { get; init; } = new Dictionary<string, string>();

    /// <summary>A line must pass all of these, or it is marked as filtered out.</summary>
    public IReadOnlyList<WhereClause> Where { get; init; } = [];

    public UnitSystem Units { get; init; }

    /// <summary>Takes the vertices that do not fit in memory.</summary>
    public Spool Spool { get; init; } = Spool.Unlimited;

    /// <summary>The ref column in <see cref="Fields"/> was found by its values, and is not the user's choice.</summary>
    public bool IsRefGuessed { get; init; }
}

/// <summary>All the input files, as lines on WGS 84.</summary>
/// <param name="Unusable">Features that are no road lines, summed by reason.</param>
internal sealed record NetworkInput(
    IReadOnlyList<RoadLine> Lines,
    IReadOnlyList<SkippedPiece> Unusable,
    IReadOnlyList<InputSummary> Files,
    IReadOnlyList<string> Warnings
);

/// <summary>How one file was understood.</summary>
/// <param name="Roles">The column that served each role.</param>
/// <param name="Credit">The credit that the data's licence asks for, where the data is recognised.</param>
internal sealed record InputSummary(
    string Path,
    string Format,
    string Crs,
    IReadOnlyList<string> Columns,
    IReadOnlyDictionary<string, string> Roles,
    string? Credit
)
{
    /// <summary>What a bare number was taken to mean, by role.</summary>
    public IReadOnlyDictionary<string, string> Units { get; init; } = new Dictionary<string, string>();

    /// <summary>Its coordinate system as the file declares it: an EPSG code or WKT.</summary>
    public string? DeclaredCrs { get; init; }

    /// <summary>The ref column, where it was found by its values.</summary>
    public string? GuessedRef { get; init; }

    /// <summary>Null for a format that web services do not page.</summary>
    public DownloadPage? Page { get; init; }

    /// <summary>The first few distinct values of each column.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Samples { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();
}
