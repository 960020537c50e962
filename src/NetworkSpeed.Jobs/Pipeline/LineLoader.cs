using NetworkSpeed.Core;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Formats.Networks;
using NetworkSpeed.Formats.Tables;
using NetworkSpeed.Jobs.Configuration;

namespace NetworkSpeed.Jobs.Pipeline;

/// <summary>The lines of a run as chains, with how they were read.</summary>
/// <param name="Remarks">What was read and what was chosen, a line each.</param>
internal sealed record LoadedLines(
    RoadNetwork Network,
    NetworkInput Input,
    DrivingSide DrivingSide,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<string> Warnings
)
{
    public IEnumerable<ColumnUse> Roles => Input.Files.SelectMany(LineLoader.RolesOf);
}

/// <summary>Reads the road lines, settles which are screened and as what class, and joins them into chains.</summary>
internal static class LineLoader
{
    private const int MostWarnedOf = 5;

    /// <summary>Main roads of less than this that were left out are not worth a hint.</summary>
    private const double HintFromM = 1000;

    public static LoadedLines Load(ScreenConfig config, Spool spool)
    {
        var options = new ReadOptions
        {
            Crs = config.Crs,
            Layer = config.Layer,
            Fields = WhereClause.FieldsFor(null, config.Field),
            Where = WhereClause.For(null, config.Where),
            Units = config.Units,
            AllowPartial = config.AllowPartial,
            Spool = spool,
        };
        var input = NetworkReader.Read(config.Inputs, options);
        var choice = ClassChoice.Make(input.Lines, config.Classes, config.DefaultClass, config.Network);

        // The lines are many, so only one list of them is kept, and none once they are chained.
        input = input with { Lines = choice.Lines };
        var network = ChainBuilder.Build(choice.Lines, choice.Classifier, config.Network, spool);
        if (network.Chains.Count == 0)
            throw NothingToScreen.Explain(input, network.Skipped, config.AllClasses());

        List<string?> remarks = [.. input.Files.SelectMany(Describe), choice.Remark, MainRoadsLeftOut(choice, config)];
        List<string> warnings = [.. input.Warnings, .. OfFaults(network.Issues)];
        var unclassed = choice.Lines.Where(line => choice.Classifier.RoleOf(line.Tags).Roads.Length == 0);
        network = network with { NearbyRoads = NearbyRoads.Of(network.Chains, unclassed) };
        if (config.SideRoads.Count > 0)
            network = WithSideRoads(network, config, remarks, warnings);

        var side = config.DrivingSide ?? Jurisdiction.SideOf(network.Chains);
        if (side is null)
            warnings.Add(
                "The roads lie in countries that drive on either side; traffic was taken to keep right. Say which with --driving-side."
            );
        else if (side != config.DrivingSide && side == DrivingSide.Left)
            remarks.Add("Traffic keeps left here. Change that with --driving-side right.");
        return new(
            network,
            input with
            {
                Lines = [],
            },
            side ?? DrivingSide.Right,
            [.. remarks.OfType<string>()],
            warnings
        );
    }

    public static IEnumerable<ColumnUse> RolesOf(InputSummary file) =>
        file.Roles.Select(role => new ColumnUse(
            "lines",
            file.Path,
            role.Key,
            role.Value,
            file.Units.GetValueOrDefault(role.Key)
        ));

    private static IEnumerable<string> Describe(InputSummary file)
    {
        yield return $"Read {file.Path} ({file.Format}, {file.Crs}). {RunInputs.InWords(RolesOf(file))}";
        if (file.GuessedRef is { } column)
            yield return $"The values of {column} look like refs, so it serves as --field ref={column}. Name another if it does not.";
    }

    private static string? MainRoadsLeftOut(ClassChoice choice, ScreenConfig config)
    {
        if (config.DefaultClass is null)
            return null;
        var lengthM = choice
            .Lines.Where(line =>
                Highways.IsMain(line.Tags.Highway)
                && choice.Classifier.RoleOf(line.Tags) is { Roads: [], Obstacle: null }
            )
            .Sum(line => Core.Geometry.Ellipsoid.LengthM(line.Points));
        return lengthM < HintFromM
            ? null
            : $"{config.Units.Distance(lengthM / 1000)} of main road has no ref and so no class. To screen it too, use --default-class auto.";
    }

    // These two change a file's length and extent, which its owner would want to know at once.
    private static IEnumerable<string> OfFaults(IReadOnlyList<LineIssue> issues)
    {
        var grave = issues
            .Where(issue => issue.Kind is LineIssueKind.Stray or LineIssueKind.Cloud or LineIssueKind.Crowd)
            .ToList();
        foreach (var issue in grave.Take(MostWarnedOf))
            yield return $"Feature {issue.SourceIds.Split(',')[0]}, at {issue.Line[0].LatDeg:F5}, {issue.Line[0].LonDeg:F5}: {issue.Detail}";
        if (grave.Count > MostWarnedOf)
            yield return $"{grave.Count - MostWarnedOf:N0} more such faults are in the layer line_issues.";
    }

    private static RoadNetwork WithSideRoads(
        RoadNetwork network,
        ScreenConfig config,
        List<string?> remarks,
        List<string> warnings
    )
    {
        var side = NetworkReader.Read(
            config.SideRoads,
            new()
            {
                AllowPartial = config.AllowPartial,
                FallbackCrs = config.Crs,
                Spool = network.Spool,
            }
        );
        var chains = SideRoads.AddJunctions(network.Chains, side.Lines, config.Network);
        var added = chains.Sum(chain => chain.JunctionsM.Length) - network.Chains.Sum(chain => chain.JunctionsM.Length);
        var files = string.Join(", ", side.Files.Select(file => file.Path));
        remarks.Add($"Read {files}: its side roads make {Formats.Text.Counted.Of(added, "junction")}.");
        if (added == 0)
            warnings.Add(
                $"{files}: no side road meets a screened road. Check that it covers the same area, in the right coordinate system."
            );
        return network with
        {
            Chains = chains,
            NearbyRoads = [.. network.NearbyRoads, .. NearbyRoads.Of(chains, side.Lines)],
            SideCredits = [.. side.Files.Select(file => file.Credit).OfType<string>()],
        };
    }
}
