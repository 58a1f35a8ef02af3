using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Measures;

/// <summary>
/// Who gets which vaccine on which day. Each band of a vaccine has a queue of the willing. For a booster they join it with their earlier
/// dose, so those who have waited longest come first. Infection changes nobody's turn, and the dead are passed over.
/// </summary>
internal sealed class Rollout
{
    // Of a recipient's share of doses. What is smaller is a rounding error.
    private const double Slack = 1e-9;

    private readonly IRecipients recipients;
    private readonly Vaccine[] vaccines;
    private readonly Waiting[][] queues;

    // At recipient · vaccines + vaccine.
    private readonly short[] doseDays;

    // By vaccine and age class.
    private readonly double[][] uptakes;
    private readonly Waiting[][][] queuesOfAge;

    public Rollout(Campaigns campaigns, IRecipients recipients)
    {
        this.recipients = recipients;
        vaccines = [.. campaigns.Vaccines];
        doseDays = LargePages.NewArray<short>(recipients.Count * vaccines.Length);

        var ages = campaigns.Ages.LowestAges;
        queues = Array.ConvertAll(vaccines, vaccine => vaccine.Bands.Select(band => new Waiting(band)).ToArray());
        uptakes = Array.ConvertAll(vaccines, vaccine => ages.Select(age => vaccine.Uptake.At(age)).ToArray());
        queuesOfAge = Array.ConvertAll(queues, own =>
            ages.Select(age => Array.FindAll(own, queue => queue.Band.Holds(age))).ToArray());
    }

    /// <summary>By vaccine, the day of the recipient's dose so far, or <see cref="Campaigns.Never"/>.</summary>
    public ReadOnlySpan<short> DoseDaysOf(int recipient) => doseDays.AsSpan(recipient * vaccines.Length, vaccines.Length);

    /// <summary>Says that a recipient's doses will be read soon.</summary>
    public void Expect(int recipient) => Cache.Fetch(doseDays[recipient * vaccines.Length]);

    public void Reset()
    {
        Array.Fill(doseDays, Campaigns.Never);
        foreach (var (vaccine, own) in queues.Index())
        {
            foreach (var queue in own) queue.Clear();
            if (vaccines[vaccine].After is not null) continue;
            for (var recipient = 0; recipient < recipients.Count; recipient++) Invite(recipient, vaccine);
            foreach (var (band, queue) in own.Index()) recipients.Arrange(queue.Members.AsSpan(0, queue.Count), vaccine, band);
        }
    }

    /// <summary>Gives a day's doses. Call it for each day in turn, from <see cref="Campaigns.FirstDay"/>.</summary>
    /// <param name="onUsed">Told the vaccine, the band, and the doses that found somebody there.</param>
    public void Give(int day, Action<int, int, double>? onUsed = null)
    {
        for (var vaccine = 0; vaccine < vaccines.Length; vaccine++)
        {
            foreach (var (doses, bands) in vaccines[vaccine].Deliveries[day])
            {
                var left = doses;
                foreach (var band in bands)
                {
                    var used = Serve(vaccine, band, day, left);
                    onUsed?.Invoke(vaccine, band, used);
                    left -= used;
                }
            }
        }
    }

    // A recipient who stands for many takes many doses, perhaps over several days, and counts as vaccinated once past half of them.
    private double Serve(int vaccine, int band, int day, double doses)
    {
        var queue = queues[vaccine][band];
        var left = doses;
        while (left > 0 && queue.Next < queue.Count && IsDue(queue.Members[queue.Next], vaccine, day))
        {
            var recipient = queue.Members[queue.Next];
            var people = recipients.PeopleOf(recipient);
            var isDosed = queue.Taken > people / 2;
            if (!isDosed && !StillWants(recipient, vaccine))
            {
                left += queue.Advance();
                continue;
            }

            var part = Math.Min(left, people - queue.Taken);
            queue.Taken += part;
            left -= part;
            if (!isDosed && queue.Taken > people / 2) Dose(recipient, vaccine, band, day);
            if (queue.Taken >= people * (1 - Slack)) queue.Advance();
        }

        return Math.Max(0, doses - left);
    }

    private bool IsDue(int recipient, int vaccine, int day) =>
        vaccines[vaccine].After is not { } earlier || DoseDaysOf(recipient)[earlier] + vaccines[vaccine].IntervalDays <= day;

    private bool StillWants(int recipient, int vaccine) => !recipients.IsDead(recipient) && (vaccines[vaccine].After is null
        ? !DoseDaysOf(recipient).ContainsAnyExcept(Campaigns.Never)
        : DoseDaysOf(recipient)[vaccine] == Campaigns.Never);

    private void Dose(int recipient, int vaccine, int band, int day)
    {
        doseDays[recipient * vaccines.Length + vaccine] = (short)day;
        recipients.OnDose(recipient, vaccine, band);
        for (var booster = vaccine + 1; booster < vaccines.Length; booster++)
        {
            if (vaccines[booster].After == vaccine) Invite(recipient, booster);
        }
    }

    private void Invite(int recipient, int vaccine)
    {
        var ageClass = recipients.AgeClassOf(recipient);
        var decision = vaccines[vaccine].After is null ? 0 : vaccine;
        if (recipients.ReluctanceOf(recipient, decision) >= uptakes[vaccine][ageClass]) return;
        foreach (var queue in queuesOfAge[vaccine][ageClass]) queue.Add(recipient);
    }

    private sealed class Waiting(Band band)
    {
        public readonly Band Band = band;
        public int[] Members = [];
        public int Count, Next;

        /// <summary>The doses that the next member has had so far.</summary>
        public double Taken;

        public void Clear() => (Count, Next, Taken) = (0, 0, 0);

        public void Add(int recipient)
        {
            // In small steps, as a queue may hold most of the people.
            if (Count == Members.Length) Array.Resize(ref Members, Count + Count / 8 + 256);
            Members[Count++] = recipient;
        }

        /// <summary>Moves on to the next member, and returns what the last one had taken.</summary>
        public double Advance()
        {
            var taken = Taken;
            Taken = 0;
            Next++;
            return taken;
        }
    }
}
