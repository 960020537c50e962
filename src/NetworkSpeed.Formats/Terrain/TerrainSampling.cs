using NetworkSpeed.Core.Network.Terrain;

namespace NetworkSpeed.Formats.Terrain;

/// <summary>Reads the heights along chains from one raster, in the order of its blocks.</summary>
internal static class TerrainSampling
{
    /// <summary>About 20,000 km of road, and 60 MB.</summary>
    private const int MostAtOnce = 1_000_000;

    /// <param name="grounds">With neighbours near each other, so that few blocks are read twice.</param>
    /// <returns>Whether it gave any road a height.</returns>
    public static bool Fill(Raster raster, List<GroundSamples> grounds)
    {
        var box = raster.Box();
        var inside = grounds.FindAll(ground =>
            ground.Box.WestDeg <= box.EastDeg
            && ground.Box.EastDeg >= box.WestDeg
            && ground.Box.SouthDeg <= box.NorthDeg
            && ground.Box.NorthDeg >= box.SouthDeg
        );
        var hasServed = false;
        List<Request> requests = [];
        foreach (var ground in inside)
        {
            var heightsM = ground.HeightsM;
            foreach (var (i, place) in ground.Places().Index())
            {
                if (double.IsNaN(heightsM[i]) && raster.Placement.ToGrid(place) is var point && raster.Holds(point))
                    requests.Add(new(ground, heightsM, i, point));
            }
            if (requests.Count < MostAtOnce && ground != inside[^1])
                continue;
            hasServed |= Serve(raster, requests);
            requests.Clear();
        }
        return hasServed;
    }

    private static bool Serve(Raster raster, List<Request> requests)
    {
        Dictionary<GroundSamples, double[]> served = [];
        foreach (var (ground, heightsM, i, point) in requests.OrderBy(request => raster.BlockOf(request.Point)))
        {
            heightsM[i] = raster.HeightM(point);
            if (double.IsFinite(heightsM[i]) && served.TryAdd(ground, heightsM))
                ground.CellM = Math.Max(ground.CellM, raster.CellM(point));
        }
        foreach (var (ground, heightsM) in served)
            ground.Save(heightsM);
        return served.Count > 0;
    }

    private readonly record struct Request(GroundSamples Ground, double[] HeightsM, int Index, GridPoint Point);
}
