using System.Collections.Concurrent;
using FastFrame.Sparse;

namespace FastFrame;

/// <summary>Runs the variants of a sweep a few ahead of their reader, and hands over what is kept of each, in order.</summary>
/// <param name="build">Makes a variant's model.</param>
/// <param name="keep">Takes what is wanted of its results, on the thread that solved it.</param>
/// <param name="options">For every variant.</param>
internal sealed class SweepRun<TVariant, TRow>(Func<TVariant, Model> build, Func<SweepResult<TVariant>, TRow> keep, AnalysisOptions options)
{
    /// <summary>From here on a model keeps several threads busy, and a copy of it for each would cost much memory.</summary>
    private const int LargeMembers = 30_000;

    private const int AheadPerThread = 8;

    private readonly int threads = Workers.Count(options.Threads);
    private readonly ConcurrentStack<(FactorCache Cache, Structure? Spent)> caches = [];

    // Until the first model is seen, variants run one at a time.
    private volatile bool isLarge = true;

    /// <summary>Whether nothing that is kept refers to the results, so that their memory can serve the next variant.</summary>
    public bool DropsResults { get; init; }

    /// <summary>How often any thread has had to order, and to factorise.</summary>
    public (int Orderings, int Factorizations) Counts => (caches.Sum(kept => kept.Cache.Counts.Orderings), caches.Sum(kept => kept.Cache.Counts.Factorizations));

    public IEnumerable<TRow> Run(IEnumerable<TVariant> variants, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var tasks = new TaskFactory(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);
        var running = new Queue<Task<TRow>>();
        try
        {
            foreach (TVariant variant in variants)
            {
                while (running.Count >= (isLarge ? 1 : AheadPerThread * threads) || (running.Count > 0 && running.Peek().IsCompleted))
                    yield return running.Dequeue().GetAwaiter().GetResult();
                cancellation.ThrowIfCancellationRequested();
                running.Enqueue(tasks.StartNew(() => Solve(variant, stop.Token), stop.Token));
            }
            while (running.Count > 0)
                yield return running.Dequeue().GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            Task.WhenAll((IEnumerable<Task>)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            foreach ((FactorCache cache, _) in caches)
                cache.Dispose();
        }
    }

    private TRow Solve(TVariant variant, CancellationToken cancellation)
    {
        (FactorCache cache, Structure? structure) = caches.TryPop(out (FactorCache, Structure?) spare) ? spare : (new FactorCache(keepsFactor: true), null);
        try
        {
            Model model = build(variant);
            bool large = isLarge = model.Members.Length >= LargeMembers;
            var run = new AnalysisRun(options with { Threads = large ? threads : 1, Progress = null }, cancellation) { Cache = cache };
            return keep(new SweepResult<TVariant>(variant, new StaticRun(structure = run.Prepare(model, structure), run).Run(), null));
        }
        catch (Exception failure) when (failure is ModelException or NoSolutionException)
        {
            return keep(new SweepResult<TVariant>(variant, null, failure));
        }
        finally
        {
            caches.Push((cache, DropsResults ? structure : null));
        }
    }
}
