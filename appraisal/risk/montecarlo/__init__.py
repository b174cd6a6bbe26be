"""The whole appraisal over many draws of its uncertain inputs."""
