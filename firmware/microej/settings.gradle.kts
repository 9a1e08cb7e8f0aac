rootProject.name = "gleaner-microej"
