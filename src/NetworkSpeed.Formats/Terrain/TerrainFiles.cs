using System.Text.RegularExpressions;
using NetworkSpeed.Core;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Network.Terrain;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Formats.Files;
using NetworkSpeed.Formats.Text;

namespace NetworkSpeed.Formats.Terrain;

/// <summary>
/// Gives chains their heights from terrain files, one file at a time. Where files overlap, the first that has a value
/// holds.
/// </summary>
internal static partial class TerrainFiles
{
    private const int MostNamed = 8;

    private const string Kinds = "Give a GeoTIFF or an SRTM .hgt tile, zipped or not, or a folder of them.";

    public static EnrichedChains Apply(
        IReadOnlyList<string> paths,
        IReadOnlyList<Chain> chains,
        TerrainSettings settings,
        Spool? spool = null
    )
    {
        spool ??= Spool.Unlimited;
        var samples = chains
            .Select(chain => RoadProfile.NeedsTerrain(chain) ? new GroundSamples(chain, spool) : null)
            .ToList();
        List<GroundSamples> wanted =
        [
            .. samples
                .OfType<GroundSamples>()
                .OrderBy(ground => ZOrder.Of(new(ground.Box.WestDeg, ground.Box.SouthDeg))),
        ];
        List<string> warnings = [];
        List<string> served = [],
            passedOver = [];
        foreach (
            var (path, isInFolder) in paths.SelectMany(given => FilesAt(given).Select(path => (path, path != given)))
        )
        {
            using var archive = Archive.Open(path, name =>
                Has(name, ".tif", ".tiff", ".hgt", ".prj", ".aux.xml", ".msk")
            );
            var grids = archive.Files.Where(file => !archive.IsZip || Has(file.Name, ".tif", ".tiff", ".hgt")).ToList();
            if (grids.Count == 0)
                throw BadInputException.In(path, "the archive holds no terrain", Kinds);
            foreach (var file in grids)
            {
                var named = archive.IsZip ? file with { Name = $"{path}/{file.Name}" } : file;
                var isAmongOthers = isInFolder || grids.Count > 1;
                using var raster =
                    isAmongOthers && ByProduct().IsMatch(file.Name)
                        ? null
                        : InputFile.Guard(named.Name, () => Open(named, suffix => Beside(file, suffix, archive)));
                if (raster is null || (isAmongOthers && raster.HoldsCodes))
                    passedOver.Add(named.Name);
                else if (InputFile.Guard(named.Name, () => TerrainSampling.Fill(raster, wanted)))
                {
                    served.Add(named.Name);
                    warnings.AddRange(
                        new[] { raster.Placement.Crs.Warning, raster.Warning }
                            .OfType<string>()
                            .Select(warning => $"{named.Name}: {warning}")
                    );
                }
            }
        }
        List<string> remarks =
        [
            $"Heights from {(served.Count == 0 ? "no terrain file" : Counted.Some(served, MostNamed))}.",
        ];
        if (passedOver.Count > 0)
            remarks.Add(
                $"Passed over as masks or pictures, not heights: {Counted.Some(passedOver, MostNamed)}. To use one, name it with --dem."
            );

        var uncoveredKm =
            wanted.Sum(ground => ground.HeightsM.Count(double.IsNaN) * ground.Chain.LengthM / ground.Count) / 1000;
        if (uncoveredKm >= 0.05)
        {
            warnings.Add(
                $"{string.Join(", ", paths.Take(3))}: the terrain has no height for {uncoveredKm:0.#} km of the {chains.Sum(chain => chain.Spans[^1].ToM) / 1000:0.#} km screened. "
                    + $"Voids of up to {settings.MaxVoidM:0} m are interpolated; the rest is taken as level."
            );
        }

        return new(
            [
                .. chains.Zip(samples, (chain, ground) =>
                    ground is null ? chain : chain with { Elevation = RoadProfile.Of(ground, settings)?.In(spool) }
                ),
            ],
            warnings
        )
        {
            Remarks = remarks,
        };
    }

    private static bool Has(string name, params string[] suffixes) =>
        suffixes.Any(suffix => name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase));

    private static List<string> FilesAt(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        var files = InputFile
            .Guard(path, () =>
                Directory.GetFiles(
                    path,
                    "*",
                    new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 3 }
                )
            )
            .Where(file => Has(file, ".tif", ".tiff", ".hgt", ".zip", ".gz"))
            .Order(StringComparer.Ordinal)
            .ToList();
        return files.Count > 0 ? files : throw BadInputException.In(path, "the folder holds no terrain", Kinds);
    }

    private static string? Beside(NamedFile file, string suffix, Archive archive)
    {
        var name = suffix == ".prj" ? Path.ChangeExtension(file.Name, suffix) : file.Name + suffix;
        var path = archive.IsZip
            ? archive.Files.FirstOrDefault(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Path
            : name;
        return File.Exists(path) ? path : null;
    }

    // What Copernicus, ASTER and ALOS tiles come with, and what people derive from heights.
    [GeneratedRegex(
        @"[_.-](edm|flm|hem|wbm|acm|src|num|msk|stk|mask|ql|hillshade|slope|aspect)\.tiff?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ByProduct();

    private static Raster Open(NamedFile file, Func<string, string?> beside)
    {
        if (Has(file.Name, ".hgt"))
            return new HgtTile(file);
        Span<byte> head = stackalloc byte[4];
        using (var stream = InputFile.Share(file.Path))
            stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head is [(byte)'I', (byte)'I', 42 or 43, 0] or [(byte)'M', (byte)'M', 0, 42 or 43]
            ? new GeoTiff(file, beside)
            : throw BadInputException.In(file.Name, "this is neither a TIFF nor named .hgt", Kinds);
    }
}
