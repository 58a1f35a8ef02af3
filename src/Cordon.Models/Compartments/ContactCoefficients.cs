using Cordon.Models.People;

namespace Cordon.Models.Compartments;

/// <summary>
/// The pairs of people who share a place on one kind of day, summed once over places and slots.
/// A person's chance of being somewhere is linear in θ, so the sum is a quadratic form, and its size does not depend on the population's.
/// </summary>
internal sealed class ContactCoefficients
{
    private readonly Population population;
    private readonly Groups groups;
    private readonly ContactRules rules;
    private readonly int activities;

    // For each setting and pair of groups (g, j) that meet, the coefficient of θ[a, g] · θ[b, j] at a · activities + b.
    // θ[home] is 1, so it stands in for the constant.
    private readonly double[]?[] blocks;

    public ContactCoefficients(Population population, Schedule schedule, Groups groups, ContactRules rules)
    {
        (this.population, this.groups, this.rules, activities) = (population, groups, rules, population.Activities.Count);
        blocks = new double[activities * groups.Count * groups.Count][];
        var company = new Company(activities * groups.Count);
        var changes = new List<Change>[Clock.SlotsPerDay + 1];
        for (var slot = 0; slot < changes.Length; slot++) changes[slot] = [];
        for (var place = 0; place < population.Places.Count; place++)
        {
            if (population.ResidentsOf(place).Length + schedule.VisitorsAt(place).Length > 1) AddPlace(place, schedule, company, changes);
        }
    }

    private enum Role : byte { Visitor, ResidentPresent, ResidentAway }

    /// <summary>The contacts as a function of θ, with each setting weighted by its intensity.</summary>
    public ContactForm Weighted(IReadOnlyList<double>? intensity)
    {
        var count = groups.Count;
        var sum = new double[activities * activities];
        return new ContactForm(count, Buckets.Collect<ContactTerm>(count * count, add =>
        {
            for (var pair = 0; pair < count * count; pair++)
            {
                var (g, j) = Math.DivRem(pair, count);
                Array.Clear(sum);
                for (var setting = 0; setting < activities; setting++)
                {
                    if (blocks[setting * count * count + pair] is not { } block) continue;
                    var weight = (intensity?[setting] ?? 1) / Clock.SlotsPerDay / groups.SizeOf(g);
                    for (var i = 0; i < sum.Length; i++) sum[i] += weight * block[i];
                }

                for (var i = 0; i < sum.Length; i++)
                {
                    if (sum[i] != 0) add(pair, new ContactTerm(i / activities * count + g, i % activities * count + j, sum[i]));
                }
            }
        }));
    }

    // Who is there changes in few slots, so each stretch between two changes is counted once.
    private void AddPlace(int place, Schedule schedule, Company company, List<Change>[] changes)
    {
        var changing = ListChanges(place, schedule, changes);
        var crowd = population.ResidentsOf(place).Length;
        while (changing != 0)
        {
            var slot = (int)ulong.TrailingZeroCount(changing);
            foreach (var (group, activity, role, sign) in changes[slot])
            {
                if (role == Role.Visitor) crowd += sign;
                company.Add(role == Role.ResidentAway, activity * groups.Count + group, sign);
            }

            changes[slot].Clear();
            changing &= changing - 1;
            if (changing == 0 || crowd < 2) continue;
            var slots = (int)ulong.TrailingZeroCount(changing) - slot;
            AddPairs(population.SettingOf(place), company, slots * Math.Min(1, rules.MaxContacts / (crowd - 1)));
        }
    }

    // Returns one bit for each slot in which something changes.
    private ulong ListChanges(int place, Schedule schedule, List<Change>[] changes)
    {
        var changing = 0UL;
        foreach (var visitor in schedule.VisitorsAt(place)) Add(visitor.Person, visitor.Activity, Role.Visitor, visitor.From, visitor.To);
        var displaces = rules is { DisplacedAtHome: true, Response: Response.Pairwise };
        foreach (var resident in population.ResidentsOf(place))
        {
            foreach (var visit in schedule.VisitsOf(resident))
            {
                // An activity in one's own home is, with displacement, spent there whether it is allowed or not.
                if (visit.Place == place)
                    Add(resident, displaces ? Population.Home : visit.Activity, Role.ResidentPresent, visit.From, visit.To);
                else if (displaces && visit.Activity != Population.Home)
                    Add(resident, visit.Activity, Role.ResidentAway, visit.From, visit.To);
            }
        }

        return changing;

        void Add(int person, byte activity, Role role, byte from, byte to)
        {
            changes[from].Add(new Change(groups.Of(person), activity, role, +1));
            changes[to].Add(new Change(groups.Of(person), activity, role, -1));
            changing |= 1UL << from | 1UL << to;
        }
    }

    private void AddPairs(int setting, Company company, double weight)
    {
        var count = groups.Count;
        foreach (var own in company.Kinds)
        {
            var (a, g) = Math.DivRem(own.Cell, count);
            foreach (var other in company.Kinds)
            {
                // Nobody is their own contact.
                var pairs = weight * own.People * (other.People - (own == other ? 1 : 0));
                if (pairs == 0) continue;
                var (b, j) = Math.DivRem(other.Cell, count);
                if (rules.Response == Response.Linear) b = Population.Home;
                var block = blocks[(setting * count + g) * count + j] ??= new double[activities * activities];

                // Multiplies out the two chances: θ for who attends here, 1 − θ for who is displaced to here.
                block[a * activities + b] += own.Displaced == other.Displaced ? pairs : -pairs;
                if (own.Displaced) block[b] += other.Displaced ? -pairs : pairs;
                if (other.Displaced) block[a * activities] += own.Displaced ? -pairs : pairs;
                if (own.Displaced && other.Displaced) block[0] += pairs;
            }
        }
    }

    private readonly record struct Change(int Group, byte Activity, Role Role, int Sign);
}
