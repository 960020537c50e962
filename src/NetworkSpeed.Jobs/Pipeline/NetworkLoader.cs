using NetworkSpeed.Core;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Formats.Networks;
using NetworkSpeed.Formats.Terrain;
using NetworkSpeed.Jobs.Configuration;

namespace NetworkSpeed.Jobs.Pipeline;

/// <summary>Chains that carry all that is known of them, and an account of the rest of the input.</summary>
/// <param name="Config">The user's, with whatever was left open decided.</param>
/// <param name="Remarks">What was read and what was chosen, a line each.</param>
internal sealed record LoadedNetwork(
    RoadNetwork Network,
    ScreenConfig Config,
    NetworkInput Input,
    LoadedTables Tables,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<ColumnUse> Roles
);

/// <summary>Reads the user's network, tables and terrain into chains.</summary>
internal static class NetworkLoader
{
    public static LoadedNetwork Load(ScreenConfig config, Spool spool)
    {
        if (config.Inputs.Count == 0)
        {
            throw new BadInputException(
                "No input is named. Give a network file, as in `networkspeed screen roads.geojson`, "
                    + "or \"inputs\" in --config."
            );
        }

        var lines = LineLoader.Load(config, spool);
        config = config with { DrivingSide = lines.DrivingSide, Classes = config.AllClasses() };
        var (input, network) = (lines.Input, lines.Network);
        var tables = TableLoader.Apply(config, network, config.Crs ?? input.Files[0].DeclaredCrs);
        network = tables.Network;
        var graded =
            config.Dem.Count == 0
                ? new(network.Chains, [])
                : TerrainFiles.Apply(config.Dem, network.Chains, config.Terrain, spool);
        return new(
            network with
            {
                Chains = graded.Chains,
                Skipped = [.. network.Skipped, .. input.Unusable],
            },
            config,
            input,
            tables,
            [.. lines.Remarks, .. tables.Remarks, .. graded.Remarks],
            [.. lines.Warnings, .. tables.Warnings, .. graded.Warnings],
            [.. lines.Roles, .. tables.Roles]
        );
    }
}
