namespace NetworkSpeed.Core.Alignment;

/// <summary>
/// Decides which bends there are. At each bend it tries dropping it, merging it with the next, splitting it, giving it clothoids
/// and adding a bend after it, refits the neighbours for each, and keeps the change that most lowers the cost with a charge for
/// every bend. The difficulty is time: a change that adds unknowns is tried only where there is misfit enough to pay for them.
/// </summary>
internal sealed class BendSearch(UnrolledLine line, BendList bends)
{
    private const int LongestRun = 8;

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
        for (var k = 0; k < bends.Count - 1; k++)
        {
            var noiseM = line.NoiseM[line.SegmentAt(bends[k].AtM)];
            if (Math.Abs(bends[k].SettledNoiseM - noiseM) < 0.15 * noiseM)
                continue;
            any = true;
            var run = RunFrom(k);
            var window = Fitted(k - 1, k + Math.Max(2, run), 0.03);

            // Each further change in one place must gain more, so that two near equals cannot take turns for ever.
            (bestCost, bestCount) = (window.Cost + Charge(window.Bends) - (0.01 * Math.Pow(1.5, bends[k].Changes)), 0);
            TryChanges(window, k - window.Start, run, noiseM);
            if (bestCount == 0)
            {
                bends[k].SettledNoiseM = noiseM;
                continue;
            }

            for (var i = window.First; i <= window.Last + bestCount - window.Bends.Length; i++)
                best[i] = best[i] with { SettledNoiseM = 0, Changes = Math.Max(best[i].Changes, bends[k].Changes + 1) };
            bends.Replace(window.Start, window.Bends.Length, best.AsSpan(0, bestCount));
            k = Math.Max(-1, k - 2);
        }

        return any;
    }

    /// <summary>What the bends of a window must gain in fit to be believed.</summary>
    private double Charge(ReadOnlySpan<Bend> window)
    {
        double charge = LeastCharge(window), lastCurvature = 0;
        for (var k = 1; k < window.Length - 1; k++)
        {
            // Noise makes slight bends, and breaks one long arc into several; designers do neither.
            var turnRad = window[k].TurnRad(window[k - 1], window[k + 1]);
            var curvature = turnRad / window[k].HalfM;
            charge += 10.0 / (1 + Math.Abs(turnRad / 0.07));
            charge += IsUnseen(window[k], turnRad) ? 1e4 : 0;
            if (curvature * lastCurvature > 0)
            {
                var gap = (window[k].StartM - window[k - 1].EndM) / (0.15 * (window[k].HalfM + window[k - 1].HalfM));
                charge += 4.0 / (1 + (gap * gap));
            }

            lastCurvature = curvature;
        }

        return charge;
    }

    /// <summary>It turns far more than the line does there: a jog hidden between two vertices, which would read as a very sharp curve.</summary>
    private bool IsUnseen(in Bend bend, double turnRad)
    {
        if (Math.Abs(turnRad) * 60 < bend.HalfM)
            return false;
        var seenRad = 0.0;
        for (var i = line.SegmentAt(bend.StartM); i < line.AtM.Length && (i == 0 || line.AtM[i - 1] < bend.EndM); i++)
            seenRad += Math.Max(0, line.Corners[i].TurnRad * Math.Sign(turnRad));
        return Math.Abs(turnRad) > (2.0 * seenRad) + 0.02;
    }

    private static double LeastCharge(ReadOnlySpan<Bend> window)
    {
        var charge = 0.0;
        foreach (ref readonly var bend in window)
            charge += 8.0 + (bend.HasSpirals ? 6.0 : 0);
        return charge;
    }

    /// <summary>The bend whose turn has the same size, middle and spread as that of several together.</summary>
    private static Bend Merged(ReadOnlySpan<Bend> window, int first, int count)
    {
        double turnRad = 0, moment = 0, spread = 0;
        for (var k = first; k < first + count; k++)
        {
            double weight = window[k].TurnRad(window[k - 1], window[k + 1]), alongM = window[k].AtM - window[first].AtM;
            var variance = ((window[k].HalfM * window[k].HalfM) + (window[k].HalfSpiralM * window[k].HalfSpiralM)) / 3;
            (turnRad, moment, spread) = (turnRad + weight, moment + (weight * alongM), spread + (weight * ((alongM * alongM) + variance)));
        }

        var meanM = moment / turnRad;
        var offsetM = window[first].OffsetM + (meanM * window[first - 1].HeadingTo(window[first]));
        return new(window[first].AtM + meanM, offsetM, Math.Sqrt(3 * Math.Max(1, (spread / turnRad) - (meanM * meanM))));
    }

    /// <summary>How many bends from this one on could be parts of one long arc.</summary>
    private int RunFrom(int k)
    {
        var count = 1;
        for (; k > 0 && count < LongestRun && k + count < bends.Count - 1; count++)
        {
            Bend a = bends[k + count - 1], b = bends[k + count];
            if (a.TurnRad(bends[k + count - 2], b) * b.TurnRad(a, bends[k + count + 1]) <= 0 || b.StartM - a.EndM > 1.0 * (a.HalfM + b.HalfM))
                break;
        }

        return count;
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

    private void TryChanges(in Window window, int k, int run, double noiseM)
    {
        ReadOnlySpan<Bend> near = window.Bends;
        Bend bend = near[k], next = near[k + 1];
        var after = MisfitBetween(window, bend.AtM, next.AtM);
        if (after.Coherent > 7.0 && next.StartM - bend.EndM > 10)
        {
            var atM = Math.Clamp(after.WorstAtM, double.Lerp(bend.EndM, next.StartM, 0.15), double.Lerp(bend.EndM, next.StartM, 0.85));
            var offsetM = bend.OffsetM + ((atM - bend.AtM) * bend.HeadingTo(next)) + after.WorstM;
            Try(window, k + 1, 0, [new(atM, offsetM, Math.Min(bend.UsualLengthM / 2, Math.Min(atM - bend.EndM, next.StartM - atM)))]);
        }

        if (bend.IsEnd)
            return;
        var previous = near[k - 1];
        var turnRad = bend.TurnRad(previous, next);
        if (Math.Abs(turnRad) / ((1 / (bend.AtM - previous.AtM)) + (1 / (next.AtM - bend.AtM))) < 20.0 * noiseM || IsUnseen(bend, turnRad))
            Try(window, k, 1, []);
        var vertices = line.SegmentAt(bend.EndM) - line.SegmentAt(bend.StartM);
        var sameSide = !next.IsEnd && turnRad * next.TurnRad(bend, near[k + 2]) > 0;
        for (var count = 2; sameSide && count <= Math.Max(2, run); count++)
        {
            var merged = Merged(near, k, count);
            Try(window, k, count, [merged]);
            if (run > 1 && line.SegmentAt(near[k + count - 1].EndM) - line.SegmentAt(bend.StartM) >= 6.0)
                Try(window, k, count, [Eased(merged, 0.4)]);
        }

        var misfit = MisfitBetween(window, (previous.EndM + bend.StartM) / 2, (bend.EndM + next.StartM) / 2);
        if (bend.HasSpirals)
            Try(window, k, 1, [new(bend.AtM, bend.OffsetM, double.Hypot(bend.HalfM, bend.HalfSpiralM))]);
        else if (misfit.Cost > 6.0 && vertices >= 6.0)
            Try(window, k, 1, [Eased(bend, 0.35)]);
        if (misfit.Coherent + Math.Pow(CurveLengths.Deviation(bend), 2) > 7.0 && vertices >= 2)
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
        for (var i = 0; i < added.Length; i++)
            changed[at + i].UsualLengthM = window.Bends[at].UsualLengthM;
        var cost = fit.Run(changed, window.First, last, window.Observations, 0.03, bestCost - LeastCharge(changed));
        cost += Charge(changed);
        if (!(cost < bestCost))
            return;
        changed.CopyTo(best);
        (bestCost, bestCount) = (cost, changed.Length);
    }

    private static Misfit MisfitBetween(in Window window, double fromM, double toM)
    {
        var path = new FittedPath(window.Bends);
        double cost = 0, runs = 0, last = 0, count = 0, worst = 0, worstAtM = fromM, worstM = 0;
        foreach (ref readonly var observation in window.Observations)
        {
            if (observation.AtM < fromM || observation.AtM > toM)
                continue;
            var residualM = observation.OffsetM - path.OffsetAt(observation.AtM);
            var excessM = Math.Max(0, Math.Abs(residualM) - observation.SlackM);
            var own = observation.Weight * excessM * excessM;
            cost += own;
            if (observation.SlackM == 0)
                (runs, last, count) = (runs + (last * residualM * observation.Weight), residualM, count + 1);
            else
                runs += own;
            if (own > worst)
                (worst, worstAtM, worstM) = (own, observation.AtM, residualM);
        }

        return new(cost, Math.Min(cost, count > 8.0 ? runs + 6.0 : cost), worstAtM, worstM);
    }

    /// <param name="Coherent">The part of the cost that neighbouring residuals share, which is all that another bend could remove.</param>
    private readonly record struct Misfit(double Cost, double Coherent, double WorstAtM, double WorstM);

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
