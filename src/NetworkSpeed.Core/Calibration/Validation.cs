using NetworkSpeed.Core.Speeds;

namespace NetworkSpeed.Core.Calibration;

/// <summary>A model's bare equation set against some sites.</summary>
internal sealed record Validation(SpeedModel Model, ScoredSites Sites, ScoredSpeed Speed, IReadOnlyList<Prediction> Predictions)
{
    public Score Score => Score.Of(Predictions) with { Model = Model.Id, Sites = Sites, Speed = Speed };

    /// <summary>One validation; for a frontier, a second with the noise term. None where the model has a speed for no site.</summary>
    public static List<Validation> Of(SpeedModel model, ScoredSites which, IEnumerable<Site> sites)
    {
        var predictions = sites.GroupBy(site => site.RoadRef).SelectMany(road =>
        {
            var equation = new SpeedEquation(model, road.Key);
            return road.Select(site => new Prediction(site, site.ObservedKmh(model.Measure), equation.SpeedKmh(site.Inputs)));
        }).Where(each => each.PredictedKmh is > 0 and < double.PositiveInfinity).ToList();
        if (predictions.Count == 0)
            return [];

        var plain = new Validation(model, which, model.Measure == SpeedMeasure.Mean ? ScoredSpeed.Mean : ScoredSpeed.V85, predictions);
        if (model is not { Theta: { } theta, SigmaV: > 0 and var sigma })
            return [plain];
        var factor = FrontierLikelihood.ShareAt85WithNoise(theta, sigma) / Math.Pow(0.85, 1 / theta);
        return [plain, new(model, which, ScoredSpeed.V85WithNoise, [.. predictions.Select(each => each with { PredictedKmh = each.PredictedKmh * factor })])];
    }

    /// <summary>A quarter of the places, with both their directions: a curve's other direction would give its speed away.</summary>
    public static HashSet<string> HeldOutNames(Survey survey, int seed)
    {
        var names = survey.SiteNames();
        new Random(seed).Shuffle(names);
        return [.. names.Take(names.Length / 4)];
    }
}
