using NetworkSpeed.Core;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Formats.Coordinates;
using NetworkSpeed.Formats.Text;

namespace NetworkSpeed.Formats.Networks;

/// <summary>
/// Puts a layer's lines on WGS 84, and refuses coordinates that cannot be in the system that is claimed for them.
/// </summary>
internal static class Georeferencing
{
    /// <summary>Two definitions of one system differ by less, whichever datum shift each uses.</summary>
    private const double SameSystemM = 10;

    /// <summary>Beyond Tierra del Fuego, and beyond Svalbard.</summary>
    private const double SouthmostRoadDeg = -56,
        NorthmostRoadDeg = 79;

    /// <summary>Transforms the lines in place.</summary>
    /// <returns>The name of the system that they were in.</returns>
    public static string ToWgs84(Layer layer, List<RoadLine> lines, Crs? given)
    {
        var fitsDegrees = lines.TrueForAll(line => Array.TrueForAll(line.Points, IsOnEarth));
        if (!fitsDegrees && layer.DeclaredCrs is null && layer.Options.FallbackCrs is { } fallback)
            given ??= Crs.Parse(fallback, layer.Path);
        var middle = lines[lines.Count / 2].Points[0];
        var crs = Choose(layer, given, lines, fitsDegrees).At(middle.LonDeg, middle.LatDeg);
        if (
            crs.IsGeographic
            && fitsDegrees
            && middle.LatDeg is < SouthmostRoadDeg or > NorthmostRoadDeg
            && Math.Abs(middle.LonDeg) <= 90
        )
            layer.Warnings.Add(
                $"the roads lie at latitude {middle.LatDeg:0.#}, in polar ice. Latitude before longitude distorts every curve. If the axes are swapped, swap X and Y."
            );
        if (crs.Warning is { } warning)
            layer.Warnings.Add(warning);
        if (crs == Crs.Wgs84 && fitsDegrees)
            return crs.Name;
        foreach (var line in lines)
        {
            var points = line.Points;
            for (var i = 0; i < points.Length; i++)
            {
                var (x, y) = points[i];
                points[i] = crs.ToWgs84(x, y);
                if (!IsOnEarth(points[i]) || (i == 0 && !crs.IsGeographic && !ComesBack(crs, points[i], x, y)))
                    throw Misplaced(layer, crs, line, x, y, isAssumed: given is null && layer.DeclaredCrs is null);
            }
            line.SavePoints(points);
        }

        ScaleElevations(layer, lines, crs);
        return crs.Name;
    }

    /// <summary>
    /// Latitude before longitude puts Portugal off Tanzania, in range but with every curve distorted.
    /// </summary>
    public static bool LooksSwapped(RoadLine line) =>
        line.Points[0] is { LonDeg: > 36.9 and < 42.2, LatDeg: > -9.6 and < -6.1 }
        && Spelling.Key(line.Tags.Ref) is ['e', 'n', ..] or ['i', 'p' or 'c', ..] or ['n', <= '9', ..];

    private static void ScaleElevations(Layer layer, List<RoadLine> lines, Crs crs)
    {
        var unitM = crs.HeightUnitM ?? (crs.IsInFeet ? Units.FootM : 1);
        if (unitM == 1)
            return;
        var hasHeights = false;
        foreach (var line in lines)
        {
            if (line.ElevationsM is not { } heights)
                continue;
            hasHeights = true;
            for (var i = 0; i < heights.Length; i++)
                heights[i] *= unitM;
            line.SaveElevations(heights);
        }
        if (hasHeights && crs is { IsInFeet: true, HeightUnitM: null })
            layer.Warnings.Add("the coordinates are in feet, so the Z values were taken to be in feet too.");
    }

    private static Crs Choose(Layer layer, Crs? given, List<RoadLine> lines, bool fitsDegrees)
    {
        var (x, y) = lines[0].Points[0];
        var crs = given ?? (layer.DeclaredCrs is { } text ? Crs.Parse(text, layer.Path) : Crs.Wgs84);
        if (given is null && layer.DeclaredCrs is null && fitsDegrees && layer.WhyNoCrs is { } lack)
            layer.Warnings.Add(
                $"{lack}; its coordinates were taken as longitude and latitude on WGS 84. If they are not, add --crs."
            );
        var declared = given is null ? null : Usable(layer.DeclaredCrs);
        if (!crs.IsGeographic && fitsDegrees && IsInDegreeSteps(lines))
        {
            // One --crs may serve several inputs, of which some are plainly in degrees.
            if (
                declared is not { IsGeographic: true }
                && !(layer.HasCompany && given is not null && layer.DeclaredCrs is null)
            )
            {
                throw BadInputException.In(
                    layer.Path,
                    $"the coordinates ({x}, {y}) look like longitude and latitude, not like {crs.Name}",
                    given is null ? "Add --crs EPSG:4326." : "Leave out --crs, or give --crs EPSG:4326."
                );
            }

            layer.Warnings.Add($"--crs {crs.Name} does not apply to this file, which is in longitude and latitude.");
            return declared ?? Crs.Wgs84;
        }

        if (declared is not null && !(Ellipsoid.DistanceM(declared.ToWgs84(x, y), crs.ToWgs84(x, y)) < SameSystemM))
            layer.Warnings.Add(
                $"the file declares {declared.Name}, but --crs says {crs.Name}, which was used. Leave it out if the file is right."
            );
        return crs;
    }

    // --crs is the remedy for a declaration that cannot be used.
    private static Crs? Usable(string? declared)
    {
        try
        {
            return declared is null ? null : Crs.Parse(declared, "");
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    // A small drawing in metres may lie at its grid's origin too, but no road has its vertices a quarter of a metre
    // apart throughout.
    private static bool IsInDegreeSteps(List<RoadLine> lines) =>
        lines.Average(line =>
            double.Hypot(line.Points[1].LonDeg - line.Points[0].LonDeg, line.Points[1].LatDeg - line.Points[0].LatDeg)
        ) < 0.25;

    private static bool IsOnEarth(GeoPoint point) => Math.Abs(point.LonDeg) <= 180 && Math.Abs(point.LatDeg) <= 90;

    // Far outside its zone a projection still gives numbers, but they do not project back.
    private static bool ComesBack(Crs crs, GeoPoint place, double x, double y)
    {
        crs.FromWgs84(place, out var backX, out var backY);
        return double.Hypot(backX - x, backY - y) < 100;
    }

    private static BadInputException Misplaced(
        Layer layer,
        Crs crs,
        RoadLine line,
        double x,
        double y,
        bool isAssumed
    ) =>
        crs.IsGeographic && IsOnEarth(new(y, x))
            ? BadInputException.In(
                layer.Path,
                $"feature {line.SourceId} has coordinates ({x}, {y}) that seem to be latitude before longitude",
                "Swap them, as QGIS's \"Swap X and Y coordinates\" does; or, if they are metres, name their system with --crs."
            )
        : isAssumed
            ? BadInputException.In(
                layer.Path,
                $"feature {line.SourceId} has coordinates ({x}, {y}) that are not degrees, and no coordinate system is given",
                "Name it, as in --crs EPSG:3763."
            )
        : BadInputException.In(
            layer.Path,
            $"feature {line.SourceId} has coordinates ({x}, {y}) that lie outside the coordinate system {crs.Name}",
            "Name the right one, as in --crs EPSG:3763."
        );
}
