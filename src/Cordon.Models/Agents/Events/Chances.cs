using System.Numerics;
using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.Agents.Events;

/// <summary>
/// Processes of a steady rate, drawn by skipping ahead. Only each person's next event is filed, so memory does not grow
/// with the rate, and the times depend on nothing that a policy changes.
/// </summary>
/// <param name="meetsOthers">Tells which memory the taker of an event will want.</param>
internal sealed class Chances(RunState state, Purpose purpose, bool meetsOthers = false) : IChances
{
    // The logarithms of so many are taken together.
    private const int Batch = 256;

    private readonly Calendar<Pending> calendar = new(state.Model.Horizon.Steps);
    private Chance[] due = new Chance[16];

    // Working memory for a batch: each one's draws, its exponential wait, and the step of its next event.
    private readonly RandomStream[] streams = new RandomStream[Batch];
    private readonly double[] waits = new double[Batch + Vector<double>.Count];
    private readonly int[] steps = new int[Batch];

    public void Reset() => calendar.Clear();

    public void Begin(in Spell spell, int from, double rate)
    {
        var first = spell.FirstOccasion;

        // Most people have no event at a low rate, and −log(u) ≥ 1 − u shows that without the logarithm.
        var uniform = state.Streams.For(purpose, spell.Person, first).Uniform;
        if (1 - uniform >= rate * (spell.Until - from)) return;
        var meanWait = (float)(1 / rate);
        File(new Pending(spell.Person, Pending.Pack(spell), first + 1, 0, meanWait), from, -Math.Log(uniform) * meanWait);
    }

    /// <summary>The same for everybody, each at their own rate, to the end of the run.</summary>
    public void BeginForAll(int from, ReadOnlySpan<double> rates)
    {
        var always = new Spell(0, state.Model.Horizon.Steps, 0);
        Span<Pending> batch = stackalloc Pending[Batch];
        for (var first = 0; first < rates.Length; first += Batch)
        {
            var count = 0;
            for (var person = first; person < Math.Min(rates.Length, first + Batch); person++)
            {
                var uniform = waits[count] = state.Streams.For(purpose, person).Uniform;
                batch[count] = new Pending(person, Pending.Pack(always), 1, 0, (float)(1 / rates[person]));
                count += Functions.Indicator(1 - uniform < rates[person] * (always.Until - from));
            }

            Functions.ToExponential(waits, count);
            for (var i = 0; i < count; i++) waits[i] *= batch[i].MeanWait;
            FileAll(batch[..count], from);
        }
    }

    public Span<Chance> Take()
    {
        var pendings = calendar.Take(state.Step);
        var count = 0;
        for (var first = 0; first < pendings.Length; first += Batch)
        {
            var batch = pendings[first..Math.Min(pendings.Length, first + Batch)];
            DrawWaits(batch);
            count = AddEvents(batch, count);
            FileAll(batch, state.Step);
        }

        state.Events += count;
        return due.AsSpan(0, count);
    }

    private void DrawWaits(ReadOnlySpan<Pending> batch)
    {
        var (statuses, residents, keys) = (state.Statuses, state.Residents, state.Streams.Of(purpose));
        for (var i = 0; i < batch.Length; i++)
        {
            var person = batch[i].Person;
            Cache.Fetch(statuses[person]);
            if (meetsOthers) Cache.Fetch(residents[person]);
            var draws = keys.For(person, batch[i].Number).Stream();
            waits[i] = draws.Uniform();
            streams[i] = draws;
        }

        Functions.ToExponential(waits, batch.Length);
    }

    // Leaves in each wait the time from the step's start to the first event after this step.
    private int AddEvents(Span<Pending> batch, int count)
    {
        for (var i = 0; i < batch.Length; i++)
        {
            ref var pending = ref batch[i];
            var time = pending.Fraction + waits[i] * pending.MeanWait;
            Add(count++, pending, streams[i]);
            for (pending.Number++; time < 1; pending.Number++)
            {
                var draws = state.Streams.For(purpose, pending.Person, pending.Number).Stream();
                time += draws.Exponential() * pending.MeanWait;
                Add(count++, pending, draws);
            }

            waits[i] = time;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int position, in Pending pending, RandomStream draws)
    {
        if (position == due.Length) Array.Resize(ref due, 2 * position);
        ref var chance = ref due[position];
        chance.Person = pending.Person;
        chance.Generation = pending.Generation;
        chance.Strain = pending.Strain;
        chance.Share = 1;
        chance.Draws = draws;
    }

    private void File(in Pending pending, int from, double wait)
    {
        if (wait >= pending.Until - from) return;
        var whole = (int)wait;
        calendar.Add(from + whole, pending with { Fraction = (float)(wait - whole) });
    }

    // The same for a batch with its waits. Whether an event falls within its spell is a toss-up, so that takes no branch.
    private void FileAll(Span<Pending> batch, int from)
    {
        var kept = 0;
        for (var i = 0; i < batch.Length; i++)
        {
            var (wait, isInTime) = (waits[i], waits[i] < batch[i].Until - from);
            var whole = double.ConvertToIntegerNative<int>(wait);
            batch[kept] = batch[i];
            batch[kept].Fraction = (float)(wait - whole);
            steps[kept] = from + whole;
            kept += Functions.Indicator(isInTime);
        }

        for (var i = 0; i < kept; i++) calendar.Expect(steps[i]);
        for (var i = 0; i < kept; i++) calendar.Add(steps[i], batch[i]);
    }

    /// <param name="Fraction">How far into its step the event falls.</param>
    private record struct Pending(int Person, uint Packed, int Number, float Fraction, float MeanWait)
    {
        // Most people may have one, so three fields share a number. No run has 2¹⁹ steps, or 32 strains.
        private const int UntilBits = 19, GenerationBits = 8, LatestStep = (1 << UntilBits) - 1;

        public readonly int Until => (int)Packed & LatestStep;

        public readonly byte Generation => (byte)(Packed >> UntilBits);

        public readonly byte Strain => (byte)(Packed >> UntilBits + GenerationBits);

        public static uint Pack(in Spell spell) =>
            (uint)Math.Min(spell.Until, LatestStep) | (uint)spell.Generation << UntilBits | (uint)spell.Strain << UntilBits + GenerationBits;
    }
}
