namespace NetworkSpeed.Benchmarks;

internal static class Percentiles
{
    /// <summary>By nearest rank.</summary>
    public static double Percentile(this IReadOnlyCollection<double> values, int percent) =>
        values.Order().ElementAt((int)Math.Ceiling(values.Count * percent / 100.0) - 1);
}
