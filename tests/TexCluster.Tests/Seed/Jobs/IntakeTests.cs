using TexCluster.Seed.Jobs;

namespace TexCluster.Tests.Seed.Jobs;

public class IntakeTests
{
    [Theory]
    [InlineData(0, 1, 16)]
    [InlineData(2000, 1, 2016)]
    [InlineData(2000, 100, 21)]
    [InlineData(2000, 3000, 16)]
    public void Plans_start_until_their_tasks_fill_the_slots(int slots, int tasksOfEach, int plans) => Assert.Equal(
        plans,
        Enumerable.Range(0, 9999).First(running => !new Intake(running, 0, running * tasksOfEach, slots, 0).HasRoom));

    [Theory]
    [InlineData(100, 15, 0.3, true)]
    [InlineData(100, 16, 0.3, false)]
    [InlineData(100, 0, 0.4, false)]
    [InlineData(15, 15, 0.9, true)]
    public void Idle_workers_get_no_more_plans_than_memory_and_the_reading_of_inputs_allow(
        int running, int preparing, double memory, bool hasRoom) =>
        Assert.Equal(hasRoom, new Intake(running, preparing, Tasks: 0, Slots: 2000, memory).HasRoom);
}
