using Cordon.Models.Compartments;
using Cordon.Models.Policies;

namespace Cordon.Studies.Forecasting;

/// <summary>What is assumed of the days after the last one seen: that people go on as in its last week.</summary>
internal static class HeldMeasures
{
    /// <summary>A phase from today to the model's end. Each day's attendance counts by the hours that are planned on it.</summary>
    public static Phase Of(CompartmentModel model, Policy inForce, int today)
    {
        var lastWeek = Enumerable.Range(0, today).TakeLast(7).ToArray();
        var attendance = new Attendance(model.Activities, model.Groups, (activity, group) =>
        {
            var cell = activity * model.Groups + group;
            var hours = Array.ConvertAll(lastWeek, day => model.Contacts.Usual.On(model.Horizon.WeekdayOf(day)).Hours[cell]);
            var attended = lastWeek.Zip(hours, (day, planned) => planned * (inForce.PhaseOn(day)?.Attendance[activity, group] ?? 1));
            return hours.Sum() > 0 ? Math.Round(attended.Sum() / hours.Sum(), 3) : 1;
        });
        var last = inForce.PhaseOn(today - 1) ?? new Phase(0, 0, attendance);
        return last with { FirstDay = today, LastDay = model.Horizon.Days - 1, Attendance = attendance, Whole = null };
    }

    /// <summary>The policy in force until the held phase begins; from then on the one ahead, or the held phase where that has none.</summary>
    public static Policy Join(Policy inForce, Phase held, Policy ahead) => new(ahead.Name,
    [
        .. inForce.Phases.Where(phase => phase.FirstDay < held.FirstDay)
            .Select(phase => phase with { LastDay = Math.Min(phase.LastDay, held.FirstDay - 1) }),
        .. Enumerable.Range(held.FirstDay, held.Days).Select(day => (ahead.PhaseOn(day) ?? held) with { FirstDay = day, LastDay = day }),
    ]);
}
