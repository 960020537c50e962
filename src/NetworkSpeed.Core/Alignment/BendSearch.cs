namespace NetworkSpeed.Core.Alignment;

/// <summary>
/// Decides which bends there are. At each bend it tries dropping it, merging it with the next, splitting it, giving it clothoids
/// and adding a bend after it, refits the neighbours for each, and keeps the change that most lowers the cost with a charge for
/// every bend. The difficulty is time: a change that adds unknowns is tried only where there is misfit enough to pay for them.
/// </summary>
internal sealed class BendSearch(UnrolledLine line, BendList bends)
{
    [ThreadStatic]
    private static WindowFit? threadsFit;

    private readonly WindowFit fit = threadsFit ??= new();
    private readonly Bend[] trial = new Bend[WindowFit.MostBends];
    private readonly Bend[] best = new Bend[WindowFit.MostBends];
    private int bestCount;
    private double bestCost;

    /// <summary>Fits the bends as they stand.</summary>
    public void Refit(double tolerance)
    {
        for (var k = 0; k == 0 || k < bends.Count - 2; k += 3)
            Fitted(k, k + 4, tolerance);
    }

    /// <summary>Fits closely, so that the answer does not depend on the way to it, and sets the standard errors.</summary>
    public void Polish()
    {
        for (var k = 0; k == 0 || k < bends.Count - 3; k += 3)
        {
            var window = Fitted(k, k + 5, 0.0002);
            fit.SetErrors(window.Bends, window.First + (k == 0 ? 0 : 1), Math.Min(window.Last, window.First + 4));
        }
    }

    /// <summary>Changes the bends until no change helps. False if all were already settled at the present noise.</summary>
    public bool Improve()
    {
        var any = false;
        var changesLeft = 4 * line.Vertices.Length;
        for (var k = 0; k < bends.Count - 1; k++)
        {
            var noiseM = line.NoiseM[line.SegmentAt(bends[k].AtM)];
            if (Math.Abs(bends[k].SettledNoiseM - noiseM) < 0.15 * noiseM)
                continue;
            any = true;
            var window = Fitted(k - 1, k + 2, 0.03);
            (bestCost, bestCount) = (window.Cost + Charge(window.Bends) - 0.05, 0);
            TryChanges(window, k - window.Start, noiseM);
            if (bestCount == 0 || changesLeft-- <= 0)
            {
                bends[k].SettledNoiseM = noiseM;
                continue;
            }

            for (var i = window.First; i <= window.Last + bestCount - window.Bends.Length; i++)
                best[i].SettledNoiseM = 0;
            bends.Replace(window.Start, window.Bends.Length, best.AsSpan(0, bestCount));
            k = Math.Max(-1, k - 2);
        }

        return any;
    }

    private static double Charge(ReadOnlySpan<Bend> window)
    {
        var charge = 0.0;
        foreach (ref readonly var bend in window)
            charge += 10.0 + (bend.HasSpirals ? 6.0 : 0);
        return charge;
    }

    /// <summary>The bend that turns as two do together, over the same length.</summary>
    private static Bend Merged(ReadOnlySpan<Bend> window, int k)
    {
        Bend a = window[k], b = window[k + 1];
        double turnA = a.TurnRad(window[k - 1], b), turnB = b.TurnRad(a, window[k + 2]), share = turnB / (turnA + turnB), apartM = b.AtM - a.AtM;
        var halfM = Math.Sqrt(double.Lerp(a.ReachM * a.ReachM, b.ReachM * b.ReachM, share) + (3 * share * (1 - share) * apartM * apartM));
        return new(a.AtM + (share * apartM), a.OffsetM + (share * apartM * window[k - 1].HeadingTo(a)), halfM);
    }

    /// <summary>With clothoids of a share of its length, and shortened so that it cuts its corner as much.</summary>
    private static Bend Eased(Bend bend, double share) =>
        (bend with { HalfSpiralM = share * bend.HalfM }).Scaled(1 / Math.Sqrt(1 + (share * share)));

    private Window Fitted(int first, int last, double tolerance)
    {
        (first, last) = (Math.Max(0, first), Math.Min(bends.Count - 1, last));
        var start = Math.Max(0, first - 2);
        var slice = bends.Slice(start, Math.Min(bends.Count, last + 3) - start);
        (first, last) = (first - start, last - start);
        var observations = line.Between(slice[Math.Max(0, first - 1)].StartM, slice[Math.Min(slice.Length - 1, last + 1)].EndM);
        return new(slice, start, first, last, observations, fit.Run(slice, first, last, observations, tolerance));
    }

    private void TryChanges(in Window window, int k, double noiseM)
    {
        ReadOnlySpan<Bend> near = window.Bends;
        Bend bend = near[k], next = near[k + 1];
        var after = MisfitBetween(window, bend.AtM, next.AtM);
        if (after.Cost > 7.0 && next.StartM - bend.EndM > 10)
        {
            var atM = Math.Clamp(after.WorstAtM, double.Lerp(bend.EndM, next.StartM, 0.15), double.Lerp(bend.EndM, next.StartM, 0.85));
            var offsetM = bend.OffsetM + ((atM - bend.AtM) * bend.HeadingTo(next)) + after.WorstM;
            Try(window, k + 1, 0, [new(atM, offsetM, Math.Min(WindowFit.UsualLengthM / 2, Math.Min(atM - bend.EndM, next.StartM - atM)))]);
        }

        if (bend.IsEnd)
            return;
        var previous = near[k - 1];
        var turnRad = bend.TurnRad(previous, next);
        if (Math.Abs(turnRad) / ((1 / (bend.AtM - previous.AtM)) + (1 / (next.AtM - bend.AtM))) < 20.0 * noiseM)
            Try(window, k, 1, []);
        var vertices = line.SegmentAt(bend.EndM) - line.SegmentAt(bend.StartM);
        if (!next.IsEnd && turnRad * next.TurnRad(bend, near[k + 2]) > 0)
        {
            var merged = Merged(near, k);
            Try(window, k, 2, [merged]);
            if (line.SegmentAt(next.EndM) - line.SegmentAt(bend.StartM) >= 6.0)
                Try(window, k, 2, [Eased(merged, 0.4)]);
        }

        var misfit = MisfitBetween(window, (previous.EndM + bend.StartM) / 2 - 0.0, (bend.EndM + next.StartM) / 2 + 0.0).Cost;
        if (bend.HasSpirals)
            Try(window, k, 1, [new(bend.AtM, bend.OffsetM, double.Hypot(bend.HalfM, bend.HalfSpiralM))]);
        else if (misfit > 6.0 && vertices >= 6.0)
            Try(window, k, 1, [Eased(bend, 0.35)]);
        if (misfit + WindowFit.LengthCost(bend) > 7.0 && vertices >= 2)
        {
            double halfM = bend.HalfM, apartM = 0.55 * halfM;
            Try(window, k, 1, [
                new(bend.AtM - apartM, bend.OffsetM - (apartM * previous.HeadingTo(bend)), 0.35 * halfM),
                new(bend.AtM + apartM, bend.OffsetM + (apartM * bend.HeadingTo(next)), 0.35 * halfM)]);
        }
    }

    private void Try(in Window window, int at, int removed, ReadOnlySpan<Bend> added)
    {
        var changed = trial.AsSpan(0, window.Bends.Length - removed + added.Length);
        window.Bends[..at].CopyTo(changed);
        added.CopyTo(changed[at..]);
        window.Bends[(at + removed)..].CopyTo(changed[(at + added.Length)..]);
        var last = window.Last - removed + added.Length;
        if (!WindowFit.MakeRoom(changed, window.First, last))
            return;
        var charge = Charge(changed);
        var cost = charge + fit.Run(changed, window.First, last, window.Observations, 0.03, bestCost - charge);
        if (!(cost < bestCost))
            return;
        changed.CopyTo(best);
        (bestCost, bestCount) = (cost, changed.Length);
    }

    private static Misfit MisfitBetween(in Window window, double fromM, double toM)
    {
        var path = new FittedPath(window.Bends);
        double cost = 0, worst = 0, worstAtM = fromM, worstM = 0;
        foreach (ref readonly var observation in window.Observations)
        {
            if (observation.AtM < fromM || observation.AtM > toM)
                continue;
            var residualM = observation.OffsetM - path.OffsetAt(observation.AtM);
            var excessM = Math.Max(0, Math.Abs(residualM) - observation.SlackM);
            var own = observation.Weight * excessM * excessM;
            cost += own;
            if (own > worst)
                (worst, worstAtM, worstM) = (own, observation.AtM, residualM);
        }

        return new(cost, worstAtM, worstM);
    }

    private readonly record struct Misfit(double Cost, double WorstAtM, double WorstM);

    /// <summary>Bends from <see cref="Start"/> in the list, of which <see cref="First"/> to <see cref="Last"/> have been fitted.</summary>
    private readonly ref struct Window(Span<Bend> bends, int start, int first, int last, ReadOnlySpan<Observation> observations, double cost)
    {
        public Span<Bend> Bends { get; } = bends;

        public int Start { get; } = start;

        public int First { get; } = first;

        public int Last { get; } = last;

        public ReadOnlySpan<Observation> Observations { get; } = observations;

        public double Cost { get; } = cost;
    }
}
